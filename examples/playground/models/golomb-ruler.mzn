% Place marks on the shortest ruler on which no two pairs are the same distance apart.
include "all_different.mzn";

int: marks;
array [1..marks] of var 0..marks * marks: at;

constraint at[1] = 0 /\ forall(i in 2..marks)(at[i - 1] < at[i]);
constraint all_different([at[j] - at[i] | i, j in 1..marks where i < j]);
constraint symmetry_breaking_constraint(at[2] < at[marks] - at[marks - 1]);

solve minimize at[marks];
