// FlatZinc that the benchmarks generate. It uses only standard builtins, so any solver reads it.

/**
 * About `megabytes` of the constraints that the compiler emits most: reified comparisons, clauses,
 * bool2int and short sums. The first decision exposes a contradiction, so a run ends right after it.
 */
export function typicalModel(megabytes) {
  const blocks = Math.round((megabytes * 1e6) / 1010);
  const name = (block, part) => `X_INTRODUCED_${8 * (block % blocks) + part}_`;
  const declarations = [];
  const constraints = [];
  for (let block = 0; block < blocks; block++) {
    const [x, y, a, b, c, n] = [0, 1, 2, 3, 4, 5].map((part) => name(block, part));
    const far = name(block * 7 + 3, 0);
    const introduced = "::var_is_introduced :: is_defined_var";
    declarations.push(
      `var 0..100: ${x};\nvar 0..20: ${y};`,
      ...[a, b, c].map((boolean) => `var bool: ${boolean} ${introduced};`),
      `var 0..1: ${n} ${introduced};`,
    );
    constraints.push(
      `constraint int_lin_le_reif([1,-1],[${x},${far}],${block % 9},${a}):: defines_var(${a});`,
      `constraint int_eq_reif(${y},${1 + (block % 19)},${b}):: defines_var(${b});`,
      `constraint int_le_reif(${x},${block % 90},${c}):: defines_var(${c});`,
      `constraint bool_clause([${a},${name(block + 1, 4)}],[${b}]);`,
      `constraint bool2int(${b},${n}):: defines_var(${n});`,
      `constraint int_lin_le([2,3,-5,1],[${x},${y},${n},${name(block + 1, 1)}],${150 + (block % 50)});`,
    );
  }
  declarations.push("var bool: p;", "var bool: q;");
  for (const literals of ["[p,q],[]", "[p],[q]", "[q],[p]", "[],[p,q]"])
    constraints.push(`constraint bool_clause(${literals});`);
  const solve = "solve :: bool_search([p], input_order, indomain_min, complete) satisfy;";
  return `${declarations.join("\n")}\n${constraints.join("\n")}\n${solve}\n`;
}

export const TRIVIAL_MODEL = "var 1..3: x :: output_var;\nconstraint int_lt(1, x);\nsolve satisfy;\n";

/** An open shop on a wide horizon that is too hard to finish, so that clauses and bound literals keep coming. */
export function endlessModel() {
  const size = 14;
  const lines = ["var 0..10000000: makespan :: output_var;"];
  const constraints = [];
  const tasks = Array.from({ length: size * size }, (_, task) => ({
    start: `s${task}`,
    job: task % size,
    machine: Math.floor(task / size),
    duration: 1000 + ((task * task * 7919 + task * 104729) % 9001),
  }));
  for (const [index, a] of tasks.entries()) {
    lines.push(`var 0..10000000: ${a.start};`);
    constraints.push(`int_lin_le([1,-1],[${a.start},makespan],${-a.duration})`);
    for (const b of tasks.slice(0, index).filter(({ job, machine }) => job === a.job || machine === a.machine)) {
      const [before, after] = [`${a.start}_${b.start}`, `${b.start}_${a.start}`];
      lines.push(`var bool: ${before};`, `var bool: ${after};`);
      constraints.push(
        `int_lin_le_reif([1,-1],[${a.start},${b.start}],${-a.duration},${before})`,
        `int_lin_le_reif([1,-1],[${b.start},${a.start}],${-b.duration},${after})`,
        `bool_clause([${before},${after}],[])`,
      );
    }
  }
  return `${[...lines, ...constraints.map((constraint) => `constraint ${constraint};`)].join("\n")}\nsolve minimize makespan;\n`;
}
