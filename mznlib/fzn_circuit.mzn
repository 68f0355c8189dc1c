predicate fzn_circuit(array [int] of var int: xs) =
  fzn_kalis_circuit(xs, kalis_first(index_set(xs)));
