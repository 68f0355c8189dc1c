include "kalis_graphs.mzn";

predicate fzn_bounded_path(
  array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es, var int: weight_bound
) =
  kalis_bounded_dpath(from ++ to, to ++ from, w ++ w, source, sink, ns, kalis_directed(es), weight_bound);
