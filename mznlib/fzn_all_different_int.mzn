predicate fzn_all_different_int(array [int] of var int: xs) =
  fzn_kalis_all_different(xs, {});
