import { type FlatZincOptions, solveFlatZinc } from "../../src/index.js";

/** Solves declarations and constraints, each given without its keyword and with every variable an output. */
export function solveItems(
  variables: string[],
  constraints: string[],
  solve = "satisfy",
  options: FlatZincOptions = {},
) {
  const items = [
    ...variables.map((item) => `var ${item} :: output_var`),
    ...constraints.map((item) => `constraint ${item}`),
    `solve ${solve}`,
  ];
  return solveFlatZinc(`${items.join(";\n")};\n`, options);
}

/** The values of each solution, joined, in the order found. */
export async function listItems(variables: string[], constraints: string[], solve = "satisfy", solutionLimit = 0) {
  const { solutions } = await solveItems(variables, constraints, solve, { solutionLimit });
  return solutions.map((solution) =>
    Object.values(solution)
      .map((value) => (value instanceof Set ? `{${[...value].join()}}` : String(value)))
      .join(" "),
  );
}

/**
 * `holes` pigeon holes for one pigeon more: quick to state, and for a dozen holes too slow to refute.
 * Each variable is its pigeon's hole plus its number, which hides the all-different from presolve.
 */
export function pigeons(holes: number) {
  const names = Array.from({ length: holes + 1 }, (_, pigeon) => `p${pigeon}`);
  const apart = names.flatMap((a, place) =>
    names.slice(0, place).map((b, other) => `constraint int_lin_ne([1, -1], [${a}, ${b}], ${place - other});\n`),
  );
  return {
    names,
    declarations: (max: number) =>
      names.map((name, place) => `var ${1 + place}..${max + place}: ${name} :: output_var;\n`).join(""),
    constraints: apart.join(""),
  };
}

/** Finds its optimum at once, and then cannot prove it. */
export function endlessOptimisation() {
  const { names, declarations, constraints } = pigeons(20);
  const below = names.map((name, place) => `constraint int_lin_le([1, -1], [${name}, top], ${place});\n`).join("");
  return `${declarations(30)}var 1..30: top :: output_var;\n${constraints}${below}solve minimize top;\n`;
}
