predicate fzn_count_eq_par(array [int] of var int: xs, int: value, int: n) =
  kalis_count_eq(xs, value, n);
