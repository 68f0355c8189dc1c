predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: idx) =
  fzn_kalis_arg_max(xs, kalis_first(index_set(xs)), idx);

predicate fzn_maximum_arg_bool_reif(array [int] of var bool: xs, var int: idx, var bool: b) =
  if length(xs) = 0 then not b
  else let { var index_set(xs): place } in fzn_maximum_arg_bool(xs, place) /\ (b <-> idx = place) endif;
