% Complete the grid so that each row, column and box holds 1 to 9. The Guardian's puzzle of 29 July 2005.
include "all_different.mzn";

array [1..9, 1..9] of var 1..9: grid =
  [| 8, _, _, _, _, 3, _, _, _
   | _, 5, _, _, _, _, 4, _, _
   | 2, _, _, _, 7, _, _, 6, _
   | _, _, _, 1, _, _, _, _, 5
   | _, _, 3, _, _, _, 9, _, _
   | 6, _, _, _, _, 4, _, _, _
   | _, 7, _, _, 2, _, _, _, 3
   | _, _, 4, _, _, _, _, 1, _
   | _, _, _, 9, _, _, _, _, 8 |];

constraint forall(k in 1..9)(all_different(grid[k, ..]) /\ all_different(grid[.., k]));
constraint forall(top, left in {0, 3, 6})(all_different([grid[top + i, left + j] | i, j in 1..3]));

solve satisfy;

output [concat([show(grid[i, j]) | j in 1..9]) ++ "\n" | i in 1..9];
