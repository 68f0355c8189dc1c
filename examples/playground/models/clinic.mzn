% A week at a clinic. The rules cannot all be kept: solve it to see which clash,
% then mend the model or its data.
enum Nurse;
enum Day = {Mon, Tue, Wed, Thu, Fri, Sat, Sun};
array [Day] of int: needed;
array [Nurse] of set of Day: away;
int: most_days;

array [Nurse, Day] of var bool: works;

constraint :: "cover" forall(d in Day)(
  count(works[.., d]) >= needed[d]);

constraint :: "leave" forall(n in Nurse, d in away[n])(not works[n, d]);

constraint :: "workload" forall(n in Nurse)(count(works[n, ..]) <= most_days);

constraint :: "one weekend day" forall(n in Nurse)(
  not (works[n, Sat] /\ works[n, Sun]));

solve minimize count(works);

output ["\(d): \({n | n in Nurse where fix(works[n, d])})\n" | d in Day];
