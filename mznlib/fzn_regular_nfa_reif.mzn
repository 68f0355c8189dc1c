include "kalis_automata.mzn";

predicate fzn_regular_nfa_reif(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of set of int: d, int: q0, set of int: F,
  var bool: b
) =
  b <-> kalis_regular_nfa(xs, Q, 1..S, d, q0, F);
