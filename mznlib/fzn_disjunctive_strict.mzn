predicate fzn_disjunctive_strict(array [int] of var int: start, array [int] of var int: duration) =
  fzn_kalis_disjunctive(start, duration, [true | s in start], true);
