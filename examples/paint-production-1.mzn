% Find the shortest repeating order of the batches. Ranks rule out short cycles of successors.
include "all_different.mzn";
include "paint-data.mzn";

array [Batch] of var Batch: succ;
array [Batch] of var Batch: rank;
array [Batch] of var Batch: batch_at;

constraint all_different(succ) /\ rank[1] = 1;
constraint forall(i in Batch)(succ[i] != i /\ batch_at[rank[i]] = i);
constraint forall(i, j in Batch where j != 1)(succ[i] = j -> rank[j] = rank[i] + 1);
var int: total = sum(blending) + sum(k in Batch)(cleaning[batch_at[k], batch_at[k mod card(Batch) + 1]]);

solve minimize total;

output ["\(total) minutes, order " ++ order_from(1, fix(succ)) ++ "\n"];
