% The globals on graphs, in terms of the natives. Nodes are numbered by the index set of ns.

include "kalis_reified.mzn";

function array [int] of int: kalis_from_zero(array [int] of int: nodes, array [int] of var bool: ns) =
  let { int: first = kalis_first(index_set(ns)) } in [node - first | node in nodes];

function array [int] of var bool: kalis_marks(var int: node, array [int] of var bool: ns) =
  [node = n | n in index_set(ns)];

function var int: kalis_weight(array [int] of int: w, array [int] of var bool: es) =
  sum (e in index_set(es)) (w[e] * es[e]);

% These can be reified.

predicate kalis_is_chosen(var int: node, array [int] of var bool: ns) =
  node in index_set(ns) /\ forall (n in index_set(ns)) (node = n -> ns[n]);

predicate kalis_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  fzn_kalis_connected(kalis_from_zero(from, ns), kalis_from_zero(to, ns), array1d(es), array1d(ns));

predicate kalis_reached(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: roots,
  array [int] of var bool: ns, array [int] of var bool: es, bool: forest
) =
  fzn_kalis_reachable(kalis_from_zero(from, ns), kalis_from_zero(to, ns), array1d(es), array1d(ns), roots, forest);

predicate kalis_dreachable(
  array [int] of int: from, array [int] of int: to, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  root in index_set(ns) /\ kalis_reached(from, to, kalis_marks(root, ns), ns, es, false);

predicate kalis_dtree(
  array [int] of int: from, array [int] of int: to, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  root in index_set(ns) /\ kalis_reached(from, to, kalis_marks(root, ns), ns, es, true) /\ sum(es) = sum(ns) - 1;

predicate kalis_dpath(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  kalis_dtree(from, to, source, ns, es) /\ kalis_dtree(to, from, sink, ns, es);

% The standard library lets an edge leave a node that is not chosen.
predicate kalis_dag(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (e in index_set(es)) (es[e] -> ns[to[e]]) /\
  fzn_kalis_acyclic(kalis_from_zero(from, ns), kalis_from_zero(to, ns), array1d(es), length(ns));

predicate kalis_is_tree(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  kalis_connected(from, to, ns, es) /\ sum(es) = sum(ns) - 1;

predicate kalis_is_path(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  kalis_is_tree(from, to, ns, es) /\
  forall (n in index_set(ns)) (
    sum (e in index_set(es) where from[e] = n \/ to[e] = n) (es[e]) + (source = n) + (sink = n) = 2 * ns[n]
  );

% These cannot be reified, since they give the edges directions or the nodes weights.

% An arc for each edge, and then one for its reverse. A chosen edge is taken in one of the two directions.
function array [int] of var bool: kalis_directed(array [int] of var bool: es) :: promise_total =
  let {
    array [int] of var bool: edges = array1d(es);
    int: E = length(es);
    array [1..2 * E] of var bool: arcs;
    constraint forall (e in 1..E) (arcs[e] + arcs[E + e] = edges[e]);
  } in arcs;

% Marks one chosen node, so that a tree has only one set of directions: one that is sure to be chosen, or else the first.
function array [int] of var bool: kalis_some_root(array [int] of var bool: ns) =
  let {
    array [int] of var bool: nodes = array1d(ns);
    array [int] of int: sure = [n | n in index_set(nodes) where is_fixed(nodes[n]) /\ lb(bool2int(nodes[n])) = 1];
  } in
  if length(sure) > 0 then [n = sure[1] | n in index_set(nodes)]
  else
    let { array [int] of var bool: is_late = kalis_comes_after([bool2int(node) | node in nodes], 1) } in
    [nodes[n] /\ not is_late[n] | n in index_set(nodes)]
  endif;

predicate kalis_tree_of_arcs(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  array [int] of var bool: arcs
) =
  kalis_is_tree(from, to, ns, es) /\ kalis_reached(from ++ to, to ++ from, kalis_some_root(ns), ns, arcs, true);

predicate kalis_tree(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  kalis_tree_of_arcs(from, to, ns, es, kalis_directed(es));

% The weight of a tree is a sum over its nodes, each of which pays for the one arc that enters it.
predicate kalis_weigh_by_node(
  array [int] of int: to, array [int] of int: w, array [int] of var bool: roots,
  array [int] of var bool: ns, array [int] of var bool: es, var int: total
) =
  total = sum (n in index_set(ns)) (
    let {
      array [int] of int: entering = [e | e in index_set(es) where to[e] = n];
      set of int: weights = {w[e] | e in entering};
      var weights union {0}: paid;
      constraint paid = sum (e in entering) (w[e] * es[e]);
      constraint forall (e in entering) (es[e] -> paid = w[e]);
      constraint forall (weight in weights diff {0}) (paid = weight -> exists (e in entering where w[e] = weight) (es[e]));
      constraint 0 in weights \/ paid != 0 \/ not ns[n] \/ roots[n - min(index_set(ns)) + 1];
    } in paid
  );

predicate kalis_dsteiner(
  array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: root,
  array [int] of var bool: ns, array [int] of var bool: es, var int: total
) =
  kalis_dtree(from, to, root, ns, es) /\ kalis_weigh_by_node(to, w, kalis_marks(root, ns), ns, es, total);

predicate kalis_steiner(
  array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: ns, array [int] of var bool: es, var int: total
) =
  let { array [int] of var bool: arcs = kalis_directed(es) } in
  kalis_tree_of_arcs(from, to, ns, es, arcs) /\ kalis_weigh_by_node(to ++ from, w ++ w, kalis_some_root(ns), ns, arcs, total);

predicate kalis_bounded_dpath(
  array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es, var int: total
) =
  kalis_dpath(from, to, source, sink, ns, es) /\ kalis_weigh_by_node(to, w, kalis_marks(source, ns), ns, es, total) /\
  if forall (weight in w) (weight >= 0) /\ sum(w) <= pow(2, 50) then
    % Two more nodes lead to the source and from the sink, wherever those are.
    let {
      int: N = length(ns);
      array [int] of int: nodes = [n | n in 0..N - 1];
    } in
    fzn_kalis_short_walks(
      kalis_from_zero(from, ns) ++ [N | n in nodes] ++ nodes, kalis_from_zero(to, ns) ++ nodes ++ [N + 1 | n in nodes],
      array1d(es) ++ kalis_marks(source, ns) ++ kalis_marks(sink, ns),
      N + 2, array1d(w) ++ [0 | e in 1..2 * N], N, N + 1, total
    )
  else true endif;
