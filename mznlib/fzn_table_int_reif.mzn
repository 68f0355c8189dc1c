predicate fzn_table_int_reif(array [int] of var int: xs, array [int, int] of int: tuples, var bool: b) =
  if length(xs) = 0 then b = (card(index_set_1of2(tuples)) > 0)
  else fzn_kalis_table_reif(xs, card(index_set_1of2(tuples)), array1d(tuples), b) endif;
