predicate fzn_global_cardinality(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: count
) =
  fzn_kalis_global_cardinality(xs, cover, count, count, false) /\
  % The standard library counts a repeated value in the cover twice in this total.
  (card(array2set(cover)) = length(cover) \/ sum(count) <= length(xs));
