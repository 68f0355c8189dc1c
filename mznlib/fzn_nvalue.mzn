predicate fzn_nvalue(var int: n, array [int] of var int: xs) =
  fzn_kalis_nvalue(n, xs);
