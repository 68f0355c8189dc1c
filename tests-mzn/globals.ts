const XS = "array [0..2] of var 0..3: x;";
const TASKS = "array [1..3] of var 0..2: s; array [1..3] of var 0..2: d;";
const OPTIONAL = "array [1..3] of var opt 0..2: s; var 0..2: e; array [1..3] of var int: d = [e, 1, 2];";
const AUTOMATON = "[| 1, 2 | 0, 1 |], 1, {2}";
const WORD = "array [1..2] of var 0..3: x;";
const DIAGRAM = "x, 3, [1, 2, 2], 5, [1, 1, 2, 2, 3], [{1, 3}, {2}, {0}, {1, 2}, {3}]";
const EDGES = "array [1..4] of var bool: es;";
const SUBGRAPH = `array [1..3] of var bool: ns; ${EDGES}`;
const ARCS = "[1, 2, 3, 2], [2, 3, 1, 1]";
const WEIGHTED = `3, 4, ${ARCS}, [1, 0, 2, 1]`;
/** Its nodes start at 0, and it has a loop. */
const SHIFTED_SUBGRAPH = `array [0..2] of var bool: ns; ${EDGES}`;
const SHIFTED_ARCS = "[0, 1, 2, 1], [1, 2, 0, 1]";

/** Each global: the predicate that it must reach in FlatZinc, its variables, and a use of it. */
export const GLOBALS: [native: string, variables: string, constraint: string][] = [
  ["fzn_kalis_all_different", XS, "all_different(x)"],
  ["fzn_kalis_all_different", XS, "alldifferent_except_0(x)"],
  ["fzn_kalis_all_different", XS, "alldifferent_except(x, {1, 2})"],
  ["array_int_maximum", `${XS} var 1..2: n;`, "n = max(x)"],
  ["array_int_minimum", `${XS} var 1..2: n;`, "n = min(x)"],
  ["fzn_kalis_element", `${XS} var -1..5: i;`, "x[i] = 2"],
  ["fzn_kalis_element", "var 0..9: i; var 0..9: n;", "array1d(3..5, [7, 1, 4])[i] = n"],
  [
    "fzn_kalis_element2d",
    "var -3..3: i; var 0..9: j; var 0..9: n;",
    "array2d(-1..0, 4..6, [7, 1, 4, 2, 8, 5])[i, j] = n",
  ],
  ["fzn_kalis_element2d", "var 0..3: i; var 0..3: j; array [0..1, 2..3] of var bool: b; var bool: c;", "b[i, j] = c"],
  ...["eq", "neq", "leq", "lt", "geq", "gt"].flatMap((relation): typeof GLOBALS => [
    ["fzn_kalis_count_", `${XS} var 0..1: v; var 0..3: n;`, `count_${relation}(x, v, n)`],
    ["fzn_kalis_count_", XS, `count_${relation}(x, 1, 2)`],
  ]),
  ["fzn_kalis_among", `${XS} var 1..3: n;`, "among(n, x, {0, 3})"],
  ["fzn_kalis_nvalue", `${XS} var 2..3: n;`, "nvalue(n, x)"],
  ["fzn_kalis_global_cardinality", `${XS} array [1..2] of var 0..2: c;`, "global_cardinality(x, [1, 3], c)"],
  ["fzn_kalis_global_cardinality", `${XS} array [1..2] of var 0..3: c;`, "global_cardinality(x, [1, 1], c)"],
  ["fzn_kalis_global_cardinality", `${XS} array [1..2] of var 0..2: c;`, "global_cardinality_closed(x, [1, 3], c)"],
  ["fzn_kalis_global_cardinality", XS, "global_cardinality(x, [1, 3], [1, 0], [2, 1]) :: domain"],
  ["fzn_kalis_global_cardinality", XS, "global_cardinality_closed(x, [1, 3], [1, 0], [2, 2])"],
  [
    "fzn_kalis_bin_packing_load",
    `${XS} array [2..3] of var 0..5: load;`,
    "bin_packing_load(load, x, array1d(0..2, [1, 2, 3]))",
  ],
  ["fzn_kalis_circuit", "array [2..5] of var 2..5: x;", "circuit(x)"],
  ["fzn_kalis_subcircuit", "array [2..5] of var 2..5: x;", "subcircuit(x)"],
  ["fzn_kalis_inverse", `${XS} array [1..3] of var 0..3: y;`, "inverse(x, y)"],
  ["fzn_kalis_table", "array [1..3] of var 0..3: x;", "table(x, [| 0, 1, 2 | 3, 3, 1 | 9, 0, 0 |])"],
  ["fzn_kalis_table", "array [1..2] of var bool: b;", "table(b, [| true, false | false, false |])"],
  ["fzn_kalis_regular", XS, `regular(x, 2, 2, ${AUTOMATON})`],
  ["fzn_kalis_regular", XS, "regular(x, 2, 2..3, array2d(1..2, 2..3, [1, 2, 0, 1]), 1, {2})"],
  ["fzn_kalis_automaton", XS, "regular_nfa(x, 2, 2, [| {1, 2}, {1} | {}, {2} |], 1, {2})"],
  ["fzn_kalis_automaton", XS, "regular_nfa(x, 2, 2..3, array2d(1..2, 2..3, [{1, 2}, {1}, {}, {2}]), 1, {2})"],
  ["fzn_kalis_automaton", WORD, `mdd(${DIAGRAM}, [2, 3, 0, 0, 0])`],
  [
    "fzn_kalis_automaton",
    WORD,
    "mdd_nondet(x, 3, [1, 2, 2], 4, [1, 1, 2, 3], [{1, 3}, {1, 2}, {0, 1}, 1..2], [2, 3, 0, 0])",
  ],
  ["fzn_kalis_automaton", `${WORD} var 1..4: k;`, `cost_mdd(${DIAGRAM}, [0, 1, 0, 2, 3], [2, 3, 0, 0, 0], k)`],
  ["fzn_kalis_cost_regular", `${XS} var -1..3: k;`, `cost_regular(x, 2, 2, ${AUTOMATON}, [| -1, 2 | 5, 0 |], k)`],
  ["fzn_kalis_connected", SHIFTED_SUBGRAPH, `connected(${SHIFTED_ARCS}, ns, es)`],
  ["fzn_kalis_reachable", SHIFTED_SUBGRAPH, `dconnected(${SHIFTED_ARCS}, ns, es)`],
  ["fzn_kalis_acyclic", SHIFTED_SUBGRAPH, `dag(${SHIFTED_ARCS}, ns, es)`],
  ...[
    [SUBGRAPH, `3, 4, ${ARCS}`, WEIGHTED],
    [SHIFTED_SUBGRAPH, SHIFTED_ARCS, `${SHIFTED_ARCS}, [1, 0, 2, 1]`],
  ].flatMap(([subgraph, graph, weighted]): typeof GLOBALS => {
    const rooted = `${subgraph} var 2..3: r;`;
    return [
      ["fzn_kalis_connected", rooted, `reachable(${graph}, r, ns, es)`],
      ["fzn_kalis_reachable", rooted, `dreachable(${graph}, r, ns, es)`],
      ...["", "d"].flatMap((directed): typeof GLOBALS => [
        ["fzn_kalis_reachable", rooted, `${directed}tree(${graph}, r, ns, es)`],
        ["fzn_kalis_reachable", rooted, `${directed}path(${graph}, r, 1, ns, es)`],
        [
          "fzn_kalis_short_walks",
          `${subgraph} var {1, 3}: k;`,
          `bounded_${directed}path(${weighted}, 2, 1, ns, es, k)`,
        ],
      ]),
    ];
  }),
  ["fzn_kalis_reachable", `${SUBGRAPH} var 0..1: k;`, `steiner(${WEIGHTED}, ns, es, k)`],
  ["fzn_kalis_reachable", `${SUBGRAPH} var 0..1: k;`, `dsteiner(${WEIGHTED}, 2, ns, es, k)`],
  ["fzn_kalis_reachable", `${EDGES} var 0..4: k;`, `weighted_spanning_tree(${WEIGHTED}, es, k)`],
  ["fzn_kalis_reachable", `${EDGES} var 0..3: r; var 1..3: k;`, `d_weighted_spanning_tree(${WEIGHTED}, r, es, k)`],
  ["fzn_kalis_arg_max", `${XS} var 1..5: i;`, "i = arg_max(x)"],
  ["fzn_kalis_arg_min", `${XS} var 1..5: i;`, "i = arg_min(x)"],
  ["fzn_kalis_arg_max", "array [1..3] of var bool: b; var 2..5: i;", "i = arg_max(b)"],
  ["fzn_kalis_lex_less", `${XS} array [1..3] of var 1..2: y;`, "lex_less(x, y)"],
  ["fzn_kalis_lex_lesseq", "array [1..3] of var bool: a; array [1..3] of var bool: b;", "lex_lesseq(a, b)"],
  ["fzn_kalis_value_precede_chain", XS, "value_precede(2, 0, x)"],
  ["fzn_kalis_value_precede_chain", XS, "value_precede_chain([3, 1, 2], x)"],
  ["fzn_kalis_seq_precede_chain", XS, "seq_precede_chain(x)"],
  ["fzn_kalis_cumulative", `${TASKS} var 2..3: c;`, "cumulative(s, d, [1, 2, 1], c)"],
  ["fzn_kalis_cumulative", OPTIONAL, "cumulative(s, d, [1, 1, 1], 2)"],
  ["fzn_kalis_disjunctive", TASKS, "disjunctive(s, d)"],
  ["fzn_kalis_disjunctive", TASKS, "disjunctive_strict(s, d)"],
  ["fzn_kalis_disjunctive", OPTIONAL, "disjunctive(s, d)"],
  ["fzn_kalis_disjunctive", OPTIONAL, "disjunctive_strict(s, d)"],
  ["fzn_kalis_diffn", TASKS, "diffn(s, [0, 1, 0], d, [2, 1, 1])"],
  ["fzn_kalis_diffn", TASKS, "diffn_nonstrict(s, [0, 1, 0], d, [2, 1, 1])"],
];

const PAIR = "array [1..2] of var 0..3: x;";
const BOOLEANS = "array [0..2] of var bool: b;";
const SIGNED = "array [1..2] of var 0..2: s; array [1..2] of var -1..1: d;";
const SIGNED_OPTIONAL = "array [1..2] of var opt 0..1: s; array [1..2] of var -1..1: d;";

/** Other spellings, odd arguments, and values that are out of range. The compiler may answer these by itself. */
export const CORNERS: [variables: string, constraint: string][] = [
  ...["maximum", "minimum"].flatMap((extreme): typeof CORNERS => [
    [`${XS} var -1..2: n;`, `${extreme}(n, x)`],
    [`${PAIR} var 0..2: n;`, `${extreme}(int2float(n), [x[1] / 2.0, 1.0, int2float(x[2])])`],
    [`${XS} var -1..3: i;`, `${extreme}_arg(x, i)`],
    [`${BOOLEANS} var -1..3: i;`, `${extreme}_arg(b, i)`],
  ]),
  [`${BOOLEANS} var -1..3: i;`, "i = arg_min(b)"],
  [`${PAIR} var 0..3: i; var 1..2: n;`, "element(i, x, n)"],
  [`${BOOLEANS} var -1..3: i;`, "b[i]"],
  ["var -1..3: i; var 0..1: n;", "n in array1d(0..2, [{0}, {1}, {0, 1}])[i]"],
  ["var -1..2: i; var 1..4: j;", "1 in array2d(0..1, 2..3, [{0}, {1}, {0, 1}, {}])[i, j]"],
  ["var -2..2: n; var -1..4: m;", "pow(n, 2) = m"],
  [PAIR, "alldifferent_except_0([x[1], x[2], x[1]])"],
  [PAIR, "all_different([x[1], 2, x[2]])"],
  ["array [1..3] of var opt 0..1: x;", "all_different(x)"],
  [PAIR, "global_cardinality_closed(x, [1, 1, 2], [0, 1, 0], [2, 2, 1])"],
  [`${PAIR} var 0..2: c; var 0..2: e;`, "global_cardinality_closed(x, [1, 1, 2], [c, c, e])"],
  [`${PAIR} var -1..3: n;`, "nvalue(n, x)"],
  [PAIR, "bin_packing_capa([1, 3], x, [2, 1])"],
  [XS, "sliding_sum(2, 4, 2, x)"],
  ["array [0..2] of var -1..3: x;", "circuit(x)"],
  ["array [0..2] of var -1..3: x;", "subcircuit(x)"],
  ["array [1..1] of var 0..2: x;", "subcircuit(x)"],
  [XS, "table(x, array2d(1..2, 0..2, [0, 1, 2, 3, 3, 1]))"],
  ["array [1..6] of var 0..1: x;", "table(x, [| 0, 1, 0, 1, 1, 0 | 1, 1, 1, 0, 0, 0 |])"],
  [PAIR, "table([x[1], x[2], x[1]], [| 0, 1, 0 | 1, 2, 3 |])"],
  ["array [1..3] of var -1..5: x;", `regular(x, 2, 2, ${AUTOMATON})`],
  ["array [1..3] of var 1..2: x;", `regular(x, 2, 2, ${AUTOMATON})`],
  ["array [1..2] of var -3..3: x;", "regular(x, 2, -1..0, array2d(1..2, -1..0, [1, 2, 0, 1]), 2, {1, 2})"],
  [PAIR, "regular(x, 2, 1..2, [| 1, 2 | 0, 1 |], 1, {1})"],
  [
    `${EDGES} var 1..3: s; var -2..0: k;`,
    `bounded_dpath(3, 4, ${ARCS}, [-1, 0, -2, 1], s, 3, [true, true, true], es, k)`,
  ],
  [`${EDGES} var bool: n; var -2..1: k;`, `steiner(3, 4, ${ARCS}, [-1, 0, -2, 1], [n, true, not n], es, k)`],
  [`${XS} array [1..2] of var 1..2: y;`, "lex_less(y, x)"],
  [`${XS} array [1..2] of var 1..2: y;`, "lex_lesseq(x, y)"],
  [`${BOOLEANS} array [1..2] of var bool: c;`, "lex_less(c, b)"],
  [XS, "value_precede(1, 1, x)"],
  [XS, "value_precede_chain([0, 5, 2], x)"],
  ["array [1..3] of var -1..3: x;", "seq_precede_chain(x)"],
  [`${PAIR} array [1..2] of var 0..2: r; var -1..2: c;`, "cumulative(x, [2, 1], r, c)"],
  [`${PAIR} var 0..1: e; var -1..2: c;`, "cumulative(x, [e, 0], [2, 1], c)"],
  [`${PAIR} var 0..1: e; var -1..2: c;`, "cumulative([x[1]], [e], [x[2]], c)"],
  ["array [1..2] of var opt 0..1: s; var -1..3: c;", "cumulative(s, [2, 1], [2, 1], c)"],
  ...["disjunctive", "disjunctive_strict"].flatMap((name): typeof CORNERS => [
    [SIGNED, `${name}(s, d)`],
    [SIGNED_OPTIONAL, `${name}(s, d)`],
  ]),
  [SIGNED, "diffn(s, [0, 0], d, [1, 1])"],
  [SIGNED, "diffn_nonstrict(s, [0, 0], d, [1, 1])"],
];

export function modelOf(variables: string, constraint: string) {
  return `include "globals.mzn";\n${variables}\nconstraint ${constraint};\nsolve satisfy;\n`;
}
