#!/usr/bin/env bash
# Installs the package outside the checkout in each way that users do, and tries each installation.
# The git installation is of the last commit. It needs minizinc and chromium on the PATH.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/kalis installs XXXXXX")
trap 'rm -rf "$scratch"' EXIT
install=(npm install --no-audit --no-fund --prefer-offline --loglevel=error)
tools=$root/node_modules/.bin
# The library runs with nothing but Node to be found.
mkdir "$scratch/node alone"
ln -s "$(node -p process.execPath)" "$scratch/node alone/node"
node_alone=(env PATH="$scratch/node alone" node)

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
  cp use.mts use.cts
  local recipes=(roster delivery-round schedule) recipe
  for recipe in "${recipes[@]}"; do cp "node_modules/kalis-ts/examples/$recipe.ts" "$recipe.mts"; done
  "$tools/tsc" --strict --module nodenext --target es2022 use.mts use.cts "${recipes[@]/%/.mts}"
  expect "x is 3" "${node_alone[@]}" use.mjs
  expect "x is 3" "${node_alone[@]}" use.cjs
  for recipe in "${recipes[@]}"; do expect "optimal" "${node_alone[@]}" "$recipe.mjs"; done
}

try_minizinc() {
  cp "$root/scripts/installs/examples.cjs" .
  echo 'import { solveMiniZinc } from "kalis-ts"; import { solveExamples } from "./examples.cjs"; await solveExamples(solveMiniZinc);' >solve.mjs
  echo 'require("./examples.cjs").solveExamples(require("kalis-ts").solveMiniZinc);' >solve.cjs
  expect "solved" "${node_alone[@]}" solve.mjs
  expect "solved" "${node_alone[@]}" solve.cjs
  KALIS_COMMAND=$PWD/node_modules/kalis-ts/bin/kalis-ts.cjs \
    expect "1 passed" "$tools/vitest" run --root "$root" --no-color test/embedded/playground.test.ts -t "explains a conflict"
}

# usage: try_project NAME PACKAGE
try_project() (
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{ "private": true }' >package.json
  "${install[@]}" "$2" >/dev/null
  try_command "$PWD/node_modules/.bin/kalis-ts"
  try_library
  try_minizinc
  echo "ok: $1"
)

cd "$root"
npm pack --loglevel=error --pack-destination "$scratch" >/dev/null
tarball=$(echo "$scratch"/kalis-ts-*.tgz)
contents=$(tar -tzf "$tarball")
if grep -vE '^package/(bin/|dist/|docs/|examples/|mznlib/|package\.json$|README\.md$|LICENSE$)' <<<"$contents"; then
  echo "The package holds files that it does not need." >&2
  exit 1
fi
for file in LICENSE dist/THIRD-PARTY-NOTICES.txt docs/*; do expect "package/$file" echo "$contents"; done
"$tools/publint" run --strict "$tarball"
expect "No problems found" "$tools/attw" --no-definitely-typed "$tarball"

try_project "from the tarball" "$tarball"
(cd "$scratch/from the tarball" && "$tools/tsx" "$root/scripts/installs/bundles.ts")
echo "ok: bundled by esbuild and Vite"

"${install[@]}" --global --prefix "$scratch/global" "$tarball" >/dev/null
try_command "$scratch/global/bin/kalis-ts"
echo "ok: from the tarball, globally"

try_project "from git" "git+file://${root// /%20}"
