predicate fzn_count_neq(array [int] of var int: xs, var int: value, var int: n) =
  fzn_kalis_count_neq(xs, value, n);
