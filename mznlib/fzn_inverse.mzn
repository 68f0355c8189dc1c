predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  fzn_kalis_inverse(f, kalis_first(index_set(f)), invf, kalis_first(index_set(invf)));
