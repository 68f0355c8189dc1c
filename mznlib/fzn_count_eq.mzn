predicate fzn_count_eq(array [int] of var int: xs, var int: value, var int: n) =
  fzn_kalis_count_eq(xs, value, n);
