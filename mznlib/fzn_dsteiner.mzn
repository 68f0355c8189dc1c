include "kalis_graphs.mzn";

predicate fzn_dsteiner(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es, var int: weight_bound
) =
  kalis_dsteiner(from, to, w, root, ns, es, weight_bound);
