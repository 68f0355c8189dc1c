% Uses every search annotation that Gecode's and Chuffed's libraries declare.
include "chuffed.mzn";
include "gecode.mzn";

array [1..3] of var 1..3: x;
array [1..2] of var bool: b;
var set of 1..2: s;
var 0.0..1.0: f;
constraint x[1] < x[2] /\ (b[1] \/ b[2]);

array [int] of ann: choices = [
  afc_min, afc_max, afc_size_min, afc_size_max,
  action_min, action_max, action_size_min, action_size_max,
  activity_min, activity_max, activity_size_min, activity_size_max,
  random, random_order, smallest_largest, largest_smallest,
];

solve
  :: seq_search([int_search(x, choice, indomain_min) | choice in choices])
  :: priority_search([x[1]], [int_assign(x, indomain_max)], smallest, complete)
  :: int_default_search(afc_size_max, indomain_min)
  :: bool_default_search(action_max, indomain_max)
  :: set_default_search(random, indomain_min)
  :: float_default_search(input_order, indomain_split)
  :: relax_and_reconstruct(x, 50)
  :: relax_and_reconstruct(x, 50, [1, 2, 3])
  :: assume(b)
  minimize sum(x);
