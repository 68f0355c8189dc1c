include "kalis_graphs.mzn";

% The standard form of MiniZinc 2.6 is a type error when the nodes are of an enum.
predicate fzn_dconnected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  let { var index_set(ns): root } in kalis_dreachable(from, to, root, ns, es);
