predicate fzn_nvalue_reif(var int: n, array [int] of var int: xs, var bool: b) =
  let { var 0..length(xs): distinct } in fzn_kalis_nvalue(distinct, xs) /\ (b <-> n = distinct);
