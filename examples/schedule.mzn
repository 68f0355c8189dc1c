% Each job is cut, drilled and painted, on the old or the new machine for that step, by a crew of four. End early.
include "globals.mzn";

% The hours of each step on its new machine. The old one takes two more.
array [int, 1..3] of int: hours = [| 4, 7, 3 | 6, 2, 5 | 3, 5, 8 | 7, 4, 2 | 2, 8, 4 | 5, 3, 6 |];
set of int: Job = index_set_1of2(hours);

array [Job, 1..3] of var bool: on_old;
array [Job, 1..3] of var 0..100: start;
array [Job, 1..3] of var int: duration = array2d(Job, 1..3, [hours[j, s] + 2 * on_old[j, s] | j in Job, s in 1..3]);
constraint forall (j in Job, s in 1..3) (start[j, s] + duration[j, s] <= if s < 3 then start[j, s + 1] else 100 endif);
constraint forall (s in 1..3, old in [false, true]) (
  disjunctive([if on_old[j, s] = old then start[j, s] else <> endif | j in Job], [hours[j, s] + 2 * old | j in Job])
);
constraint cumulative(array1d(start), array1d(duration), [1 | j in Job, s in 1..3], 4);
var int: makespan = max (j in Job) (start[j, 3] + duration[j, 3]);

solve minimize makespan;

output ["Starts: \(start[j, 1]) \(start[j, 2]) \(start[j, 3])\n" | j in Job];
output ["All done after \(makespan) hours\n"];
