predicate fzn_seq_precede_chain_int(array [int] of var int: xs) =
  fzn_kalis_seq_precede_chain(xs);
