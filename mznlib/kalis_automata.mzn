predicate kalis_regular_nfa(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of set of int: d, int: q0, set of int: F
) =
  let {
    array [int] of int: from = [q | q in 1..Q, s in S, next in d[q, s]];
    array [int] of int: to = [next | q in 1..Q, s in S, next in d[q, s]];
    array [int] of set of int: labels = [{s} | q in 1..Q, s in S, next in d[q, s]];
  } in
  fzn_kalis_automaton(xs, from, to, labels, [0 | q in from], q0, F, 0);
