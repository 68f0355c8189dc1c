#!/usr/bin/env bash
# Installs the package outside the checkout in each way that users do, and tries each installation.
# The git installation is of the last commit. It needs minizinc on the PATH.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/kalis installs XXXXXX")
trap 'rm -rf "$scratch"' EXIT
install=(npm install --no-audit --no-fund --prefer-offline --loglevel=error)

# usage: expect TEXT COMMAND...
expect() {
  local output
  if ! output=$("${@:2}" 2>&1) || [[ $output != *"$1"* ]]; then
    printf 'Expected "%s" from: %s\n%s\n' "$1" "${*:2}" "$output" >&2
    exit 1
  fi
}

try_command() (
  local kalis=$1
  HOME=$(mktemp -d "$scratch/home XXXXXX")
  cd "$HOME"
  echo 'var 1..9: x; var 1..9: y; constraint x * y <= 20; solve maximize 2 * x + y;' >ints.mzn
  echo 'var 0.0..9.0: x; var 0.0..9.0: y; constraint x + y <= 4.5 /\ x - y <= 0.5; solve maximize x;' >floats.mzn
  expect "Next, run" "$kalis" register
  expect "x = 9" minizinc --solver kalis-ts ints.mzn
  expect "x = 2.5" minizinc --solver kalis-ts floats.mzn
  expect "x = 9" "$kalis" --compiler embedded ints.mzn
  expect "x = 9" "$kalis" -p 2 ints.mzn
  # A helper thread that cannot start gives only a warning, and only if the search lasts.
  echo 'array[1..21] of var 1..41: p; constraint forall(i in 1..21)(p[i] - i in 1..20);
    constraint forall(i, j in 1..21 where i < j)(p[i] - i != p[j] - j);' >long.mzn
  [ "$("$kalis" -p 2 -t 1500 long.mzn 2>&1)" = "=====UNKNOWN=====" ]
  expect "report.html" "$kalis" bench . -s kalis-ts --time 0.5 --check none
)

try_library() {
  cat >use.mts <<'PROGRAM'
import { KIntVar, KProblem, KSolver, type KSolution } from "kalis-ts";
const problem = new KProblem();
const x = new KIntVar(problem, "x", 3, 9);
problem.setObjective(x);
const solution: KSolution | undefined = new KSolver(problem).optimize({ threads: 2 }).solution;
// @ts-expect-error: the types are real ones, and a solution has no such method.
solution?.missing?.();
console.log(`x is ${solution?.getValue(x)}`);
PROGRAM
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.mts
  expect "x is 3" node use.mjs
}

# usage: try_project NAME PACKAGE
try_project() (
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{ "private": true }' >package.json
  "${install[@]}" "$2" >/dev/null
  try_command "$PWD/node_modules/.bin/kalis-ts"
  try_library
  echo "ok: $1"
)

cd "$root"
npm pack --loglevel=error --pack-destination "$scratch" >/dev/null
tarball=$(echo "$scratch"/kalis-ts-*.tgz)
if tar -tzf "$tarball" | grep -vE '^package/(bin/|dist/|mznlib/|package\.json$|README\.md$)'; then
  echo "The package holds files that it does not need." >&2
  exit 1
fi

try_project "from the tarball" "$tarball"

"${install[@]}" --global --prefix "$scratch/global" "$tarball" >/dev/null
try_command "$scratch/global/bin/kalis-ts"
echo "ok: from the tarball, globally"

try_project "from git" "git+file://${root// /%20}"
