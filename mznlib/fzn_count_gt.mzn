predicate fzn_count_gt(array [int] of var int: xs, var int: value, var int: n) =
  fzn_kalis_count_gt(xs, value, n);
