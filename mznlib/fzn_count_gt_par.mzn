predicate fzn_count_gt_par(array [int] of var int: xs, int: value, int: n) =
  kalis_count_gt(xs, value, n);
