predicate fzn_minimum_arg_int(array [int] of var int: xs, var int: idx) =
  fzn_kalis_arg_min(xs, kalis_first(index_set(xs)), idx);
