predicate fzn_count_leq(array [int] of var int: xs, var int: value, var int: n) =
  fzn_kalis_count_leq(xs, value, n);
