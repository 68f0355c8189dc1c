include "kalis_reified.mzn";

predicate fzn_regular_set_reif(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  kalis_is_accepted(xs, Q, S, d, q0, F, b);

% The older name, which the standard library still declares.
predicate fzn_regular_reif(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  kalis_is_accepted(xs, Q, S, d, q0, F, b);
