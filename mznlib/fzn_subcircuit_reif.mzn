predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  fzn_kalis_subcircuit_reif(xs, kalis_first(index_set(xs)), b);
