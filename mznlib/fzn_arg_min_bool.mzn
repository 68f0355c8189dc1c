predicate fzn_minimum_arg_bool(array [int] of var bool: xs, var int: idx) =
  fzn_kalis_arg_min(xs, kalis_first(index_set(xs)), idx);
