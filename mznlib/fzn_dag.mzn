include "kalis_graphs.mzn";

predicate fzn_dag(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  kalis_dag(from, to, ns, es);
