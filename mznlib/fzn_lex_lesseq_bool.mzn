predicate fzn_lex_lesseq_bool(array [int] of var bool: xs, array [int] of var bool: ys) =
  fzn_kalis_lex_lesseq(xs, ys);
