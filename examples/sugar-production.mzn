% Give each lot of cane a two-hour slot before it spoils, at most three lots a slot. Minimise the sugar lost.
% Data: "Applications of optimization with Xpress-MP", section 6.4.
include "global_cardinality_closed.mzn";
include "kalis.mzn";

set of int: Lot = 1..11;
set of int: Slot = 1..4;
int: lines = 3;
array [Lot] of int: hourly_loss = [43, 26, 37, 28, 13, 54, 62, 49, 19, 28, 30];
array [Lot] of int: life = [8, 8, 2, 8, 4, 8, 8, 8, 6, 8, 8];

array [Lot] of var Slot: slot;

constraint forall(lot in Lot)(2 * slot[lot] <= life[lot]);
% Either of the next two is enough.
constraint forall(s in Slot)(kalis_occurrence(slot, s, lines, false, true));
constraint global_cardinality_closed(slot, [s | s in Slot], [0 | s in Slot], [lines | s in Slot])
  :: kalis_generalized_arc_consistency;
var int: loss = sum(lot in Lot)(2 * slot[lot] * hourly_loss[lot]);

solve minimize loss;

output ["\(loss) kg lost, slots " ++ join(" ", [show(s) | s in slot]) ++ "\n"];
