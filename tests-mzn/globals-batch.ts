// Many small models go through one compilation, and its FlatZinc is cut apart again, since compiling is the slow step.
import { solveFlatZinc } from "../src/index.js";

export type Piece = readonly [variables: string, constraint: string];

const ABSENT = -99;

const PRELUDE = `include "globals.mzn";
function array [int] of var int: shown(var int: x) = [x];
function array [int] of var int: shown(var bool: x) = [bool2int(x)];
function array [int] of var int: shown(array [$X] of var int: xs) = [x | x in xs];
function array [int] of var int: shown(array [$X] of var bool: xs) = [bool2int(x) | x in xs];
function array [int] of var int: shown(array [$X] of var opt int: xs) =
  [if occurs(x) then deopt(x) else ${ABSENT} endif | x in xs];
`;

/** Each piece keeps its variables to itself, and shows their values in an array that starts with its number. */
export function batchOf(pieces: readonly Piece[]) {
  const items = pieces.map(([variables, constraint], index) => {
    const shown = [...variables.matchAll(/: (\w+)/g)].map(([, name]) => `shown(${name})`).join(" ++ ");
    return `array [int] of var int: piece${index} :: add_to_output = let { ${variables} constraint ${constraint}; } in [${index}] ++ ${shown};`;
  });
  return `${PRELUDE}${items.join("\n")}\nsolve satisfy;\n`;
}

/** For each piece of a compiled batch, the FlatZinc of the items that are linked to its array by variables. */
export function cutApart(flatZinc: string) {
  const lines = flatZinc.split("\n").filter((line) => /^(var|array|constraint) /.test(line));
  const namesIn = lines.map((line) => line.match(/X_INTRODUCED_\d+_/g) ?? []);
  const linesWith = new Map<string, number[]>();
  namesIn.forEach((names, line) => {
    for (const name of names) linesWith.set(name, [...(linesWith.get(name) ?? []), line]);
  });
  // The compiler shares constants between the pieces, so only their declarations are followed.
  const isConstant = (line: number) => /^array \S+ of (?!var)/.test(lines[line]);
  return (index: number) => {
    const linked = new Set([lines.findIndex((line) => line.includes("output_array") && line.includes(`= [${index},`))]);
    for (const line of linked) {
      for (const name of namesIn[line]) {
        const uses = linesWith.get(name) ?? [];
        for (const use of isConstant(uses[0]) ? uses.slice(0, 1) : uses) linked.add(use);
      }
    }
    const items = [...linked].sort((a, b) => a - b).map((line) => lines[line]);
    return `${items.join("\n")}\nsolve satisfy;\n`;
  };
}

/** The values of each solution of one piece, joined, in sorted order. */
export async function solutionsOfPiece(flatZinc: string) {
  const { solutions, isComplete } = await solveFlatZinc(flatZinc, { allSolutions: true });
  if (!isComplete) throw new Error("the search did not end");
  return solutions.map((solution) => (Object.values(solution)[0] as number[]).slice(1).join()).sort();
}
