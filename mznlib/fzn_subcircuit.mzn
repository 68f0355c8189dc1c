predicate fzn_subcircuit(array [int] of var int: xs) =
  fzn_kalis_subcircuit(xs, kalis_first(index_set(xs)));
