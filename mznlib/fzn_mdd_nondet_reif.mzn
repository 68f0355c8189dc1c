predicate fzn_mdd_nondet_reif(
  array [int] of var int: xs, int: N, array [int] of int: level, int: E, array [int] of int: from,
  array [int] of set of int: label, array [int] of int: to, var bool: b
) =
  b <-> fzn_kalis_automaton(xs, from, to, label, [0 | e in 1..E], 1, {0}, 0);
