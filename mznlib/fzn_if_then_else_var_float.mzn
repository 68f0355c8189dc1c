% An element makes the result equal its branch exactly, where the standard equations would leave it their tolerance.
predicate fzn_if_then_else_var_float(array [int] of var bool: c, array [int] of var float: x, var float: y) =
  let {
    array [int] of var bool: conditions = array1d(c);
    var 1..length(c): branch;
  } in
    forall (i in 1..length(c)) (branch = i <-> conditions[i] /\ branch >= i) /\
    array_var_float_element(branch, array1d(x), y);
