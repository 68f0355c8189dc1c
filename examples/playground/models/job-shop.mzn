% Each job visits every machine, in its own order. Finish as early as possible.
include "disjunctive.mzn";

int: jobs;
int: machines;
set of int: Job = 1..jobs;
set of int: Step = 1..machines;
array [Job, Step] of 1..machines: machine;
array [Job, Step] of int: duration;

array [Job, Step] of var 0..sum(duration): start;
var 0..sum(duration): makespan;

constraint forall(j in Job, s in 2..machines)(
  start[j, s - 1] + duration[j, s - 1] <= start[j, s]);
constraint forall(j in Job)(
  start[j, machines] + duration[j, machines] <= makespan);
constraint forall(m in 1..machines)(disjunctive(
  [start[j, s] | j in Job, s in Step where machine[j, s] = m],
  [duration[j, s] | j in Job, s in Step where machine[j, s] = m]));

solve minimize makespan;
