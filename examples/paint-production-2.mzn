% Find the shortest repeating order of the batches, with one cycle constraint.
include "kalis.mzn";
include "paint-data.mzn";

array [Batch] of var Batch: succ;
var int: clean;

constraint kalis_cycle(succ, clean, cleaning);
var int: total = sum(blending) + clean;

solve minimize total;

output ["\(total) minutes, order " ++ order_from(1, fix(succ)) ++ "\n"];
