predicate fzn_count_lt(array [int] of var int: xs, var int: value, var int: n) =
  fzn_kalis_count_lt(xs, value, n);
