% A van leaves stop 0, spends five minutes at each other stop within its hours, and returns. Drive as little as can be.
include "kalis.mzn";

set of int: Stop = 0..13;
array [Stop] of int: x = array1d(Stop, [20, 3, 35, 12, 28, 40, 7, 22, 33, 15, 1, 38, 25, 9]);
array [Stop] of int: y = array1d(Stop, [20, 8, 5, 33, 38, 22, 21, 4, 30, 12, 37, 13, 27, 2]);
array [Stop] of int: opens = array1d(Stop, [0, 150, 60, 0, 120, 0, 150, 0, 30, 180, 0, 90, 0, 60]);
array [Stop] of int: closes = array1d(Stop, [0, 240, 200, 300, 360, 100, 300, 300, 150, 360, 330, 280, 60, 240]);
array [Stop, Stop] of int: minutes = array2d(Stop, Stop, [abs(x[i] - x[j]) + abs(y[i] - y[j]) | i, j in Stop]);

array [Stop] of var Stop: next;
array [Stop] of var 0..max(closes): arrival;
var 0..1000: driving;
constraint kalis_cycle(next, driving, minutes);
constraint forall (i in Stop) (
  arrival[i] in opens[i]..closes[i] /\
  (next[i] != 0 -> arrival[next[i]] >= arrival[i] + 5 * (i != 0) + minutes[i, next[i]])
);

solve minimize driving;

output ["Stop \(i) at \(arrival[i])\n" | i in sort_by([i | i in Stop], [fix(a) | a in arrival]) where i != 0];
output ["Driving: \(driving) minutes\n"];
