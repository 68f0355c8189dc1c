predicate fzn_maximum_arg_int(array [int] of var int: xs, var int: idx) =
  fzn_kalis_arg_max(xs, kalis_first(index_set(xs)), idx);
