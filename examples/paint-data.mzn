% Five batches of paint share a blender, which is cleaned after each.
% Data: "Applications of optimization with Xpress-MP", section 7.5.

set of int: Batch = 1..5;
array [Batch] of int: blending = [40, 35, 45, 32, 50];

% From the batch of the row to the batch of the column.
array [Batch, Batch] of int: cleaning =
  [|  0, 11,  7, 13, 11
   |  5,  0, 13, 15, 15
   | 13, 15,  0, 23, 11
   |  9, 13,  5,  0,  3
   |  3,  7,  7,  7,  0 |];

% The batches from this one up to the first again, given the successor of each.
function string: order_from(int: batch, array [Batch] of int: succ) =
  show(batch) ++ if succ[batch] = 1 then "" else " " ++ order_from(succ[batch], succ) endif;
