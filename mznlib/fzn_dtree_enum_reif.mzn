include "kalis_graphs.mzn";

predicate fzn_dtree_reif(
  array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns,
  array [int] of var bool: es, var bool: b
) =
  b <-> kalis_dtree(from, to, root, ns, es);
