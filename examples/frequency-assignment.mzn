% Give each cell its frequencies, at least 2 apart and none shared with a linked cell. Minimise the highest.
include "all_different.mzn";

set of int: Cell = 1..10;
array [Cell] of int: demand = [4, 5, 2, 3, 2, 4, 3, 4, 3, 2];
array [Cell] of set of Cell: linked = [{3, 4, 6}, {4, 7}, {4, 6, 8, 9}, {7, 9, 10}, {7, 8, 9}, {9}, {8}, {10}, {}, {}];

array [Cell] of set of int: slots = [sum(demand[1..c]) - demand[c] + 1..sum(demand[1..c]) | c in Cell];
array [1..sum(demand)] of var 1..sum(demand): frequency;

constraint forall(c in Cell, s in slots[c] where s > min(slots[c]))(frequency[s] >= frequency[s - 1] + 2);
constraint forall(c in Cell, other in linked[c])(all_different([frequency[s] | s in slots[c] union slots[other]]));
var int: highest = max(frequency);

solve minimize highest;

output ["Cell \(c): " ++ join(" ", [show(frequency[s]) | s in slots[c]]) ++ "\n" | c in Cell];
output ["Highest frequency: \(highest)\n"];
