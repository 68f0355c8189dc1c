% Give five activities start times from 1 to 4, under rules that a test turns into a table.
include "table.mzn";
include "kalis.mzn";

enum Activity = {A, B, C, D, E};

test is_allowed(int: a, int: b, int: c, int: d, int: e) =
  b != 3 /\ c != 2 /\ a != b /\ b != c /\ b != d /\ a = d /\ c < d /\ e < min([a, b, c, d]);

array [int] of int: cells = [[a, b, c, d, e][k] | a, b, c, d, e in 1..4 where is_allowed(a, b, c, d, e), k in 1..5];
array [Activity] of var 1..4: start;

constraint table(array1d(start), array2d(1..length(cells) div 5, 1..5, cells)) :: kalis_generalized_arc_consistency;

solve satisfy;

output [join(" ", ["\(activity)=\(start[activity])" | activity in Activity]) ++ "\n"];
