predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: idx) =
  fzn_kalis_arg_max(xs, kalis_first(index_set(xs)), idx);
