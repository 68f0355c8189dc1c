% Order seven jobs on one machine. Choose the objective with -D goal=1, 2 or 3.
% Data: "Applications of optimization with Xpress-MP", section 7.4.
include "all_different.mzn";

1..3: goal;
array [1..3] of string: goal_name = ["Makespan", "Sum of completion times", "Total tardiness"];

set of int: Job = 1..7;
array [Job] of int: release = [2, 5, 4, 0, 0, 8, 9];
array [Job] of int: duration = [5, 6, 8, 4, 2, 4, 2];
array [Job] of int: due = [10, 21, 15, 10, 5, 15, 22];

array [Job] of var Job: job_at;
array [Job] of var 0..max(release) + sum(duration): start;
array [Job] of var int: finish = [start[k] + duration[job_at[k]] | k in Job];

constraint all_different(job_at);
constraint forall(k in Job)(start[k] >= release[job_at[k]]);
constraint forall(k in Job where k > 1)(start[k] >= finish[k - 1]);
var int: cost = [finish[max(Job)], sum(finish), sum(k in Job)(max(0, finish[k] - due[job_at[k]]))][goal];

solve minimize cost;

output [goal_name[goal] ++ ": \(cost), order " ++ join(" ", [show(job) | job in job_at]) ++ "\n"];
