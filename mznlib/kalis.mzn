% The forms of the Kalis catalog that standard MiniZinc lacks, and annotations that choose algorithms.

include "among.mzn";
include "among_fn.mzn";
include "chuffed.mzn";
include "count_eq.mzn";
include "count_geq.mzn";
include "count_leq.mzn";
include "inverse.mzn";

% For all_different and table.
annotation kalis_forward_checking;
% For all_different, global_cardinality and table.
annotation kalis_generalized_arc_consistency;
% For all_different.
annotation kalis_bound_consistency;
annotation kalis_using_gcc;
% For table: arc consistency once only two variables are open.
annotation kalis_arc_consistency;
% For a table of two columns.
annotation kalis_ac3;
annotation kalis_ac2001;

% succ[i] follows node i on one tour of all the nodes, which are the indices of succ.
predicate kalis_cycle(array [int] of var int: succ) =
  if length(succ) = 1 then succ[min(index_set(succ))] = min(index_set(succ))
  else fzn_kalis_circuit(succ, kalis_first(index_set(succ))) endif;

% Also, pred[j] = i exactly when succ[i] = j.
predicate kalis_cycle(array [int] of var int: succ, array [int] of var int: pred) =
  assert(index_set(succ) = index_set(pred), "kalis_cycle: succ and pred must have the same index set") /\
  kalis_cycle(succ) /\ inverse(succ, pred);

% Also, dist is the sum of distances[i, succ[i]].
predicate kalis_cycle(array [int] of var int: succ, var int: dist, array [int, int] of int: distances) =
  assert(
    index_set_1of2(distances) = index_set(succ) /\ index_set_2of2(distances) = index_set(succ),
    "kalis_cycle: both index sets of the distances must be that of succ",
    fzn_kalis_tour(succ, kalis_first(index_set(succ)), array1d(distances), dist)
  );

predicate kalis_cycle(
  array [int] of var int: succ, array [int] of var int: pred, var int: dist, array [int, int] of int: distances
) =
  assert(index_set(succ) = index_set(pred), "kalis_cycle: succ and pred must have the same index set") /\
  kalis_cycle(succ, dist, distances) /\ inverse(succ, pred);

% x = values[index + offset], where the sum is an index of the array.
predicate kalis_element(var int: x, array [int] of var int: values, var int: index, int: offset) =
  x = values[index + offset];

% x = values[i + offset1, j + offset2], where the sums are indices of the array.
predicate kalis_element2d(
  array [int, int] of var int: values, var int: i, var int: j, var int: x, int: offset1, int: offset2
) = x = values[i + offset1, j + offset2];

% The number of xs that equal target is at least bound, or at most bound, or both, as the flags say.
predicate kalis_occurrence(array [int] of var int: xs, var int: target, var int: bound, bool: at_least, bool: at_most) =
  if at_least /\ at_most then count_eq(xs, target, bound)
  elseif at_least then count_leq(xs, target, bound)
  elseif at_most then count_geq(xs, target, bound)
  else true endif;

% The number of xs whose value is among the targets lies in min_occur..max_occur.
predicate kalis_occurrence(array [int] of var int: xs, set of int: targets, int: min_occur, int: max_occur) =
  among(xs, targets) in min_occur..max_occur;
