predicate fzn_bin_packing_load(
  array [int] of var int: load, array [int] of var int: bin, array [int] of int: weight
) =
  fzn_kalis_bin_packing_load(load, kalis_first(index_set(load)), bin, weight);
