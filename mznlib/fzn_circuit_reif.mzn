predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  fzn_kalis_circuit_reif(xs, kalis_first(index_set(xs)), b);
