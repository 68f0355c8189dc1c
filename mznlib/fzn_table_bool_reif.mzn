predicate fzn_table_bool_reif(array [int] of var bool: xs, array [int, int] of bool: tuples, var bool: b) =
  if length(xs) = 0 then b = (card(index_set_1of2(tuples)) > 0)
  else fzn_kalis_table_reif(xs, card(index_set_1of2(tuples)), [bool2int(cell) | cell in tuples], b) endif;
