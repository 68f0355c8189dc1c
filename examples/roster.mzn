% Eight nurses cover the days and nights of a fortnight. Refuse as few of their wishes for a day off as can be.
include "globals.mzn";

int: Off = 0;
int: Day = 1;
int: Night = 2;
array [int] of set of int: wishes = [
  {0, 1, 5, 6, 12}, {2, 5, 6, 9, 13}, {4, 5, 6, 7, 12}, {0, 5, 11, 12, 13},
  {3, 6, 7, 12, 13}, {1, 2, 3, 8, 13}, {5, 6, 10, 11, 12}, {0, 1, 2, 3, 4}
];
set of int: Nurse = index_set(wishes);

array [Nurse, 0..13] of var Off..Night: shift;
constraint forall (d in 0..13) (count(shift[.., d], Day) = 3 /\ count(shift[.., d], Night) = 2);
constraint forall (n in Nurse) (
  count(shift[n, ..], Off) >= 5 /\ count(shift[n, ..], Night) <= 4 /\
  % No day shift follows a night, and there is a day off in any five.
  forall (d in 1..13) (shift[n, d - 1] = Night -> shift[n, d] != Day) /\
  forall (d in 0..9) (exists (k in d..d + 4) (shift[n, k] = Off))
);
var int: refused = sum (n in Nurse, d in wishes[n]) (shift[n, d] != Off);

solve minimize refused;

output [[".", "D", "N"][fix(shift[n, d]) + 1] ++ if d = 13 then "\n" else "" endif | n in Nurse, d in 0..13];
output ["Wishes refused: \(refused)\n"];
