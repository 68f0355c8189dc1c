% expect: solutions 3
% The compiler turns the disequality into a gap in the domain that its printed digits do not show.
array[1..4] of float: rate = [0.1, 0.2, 0.4, 0.5];
var 1..4: i;
constraint rate[i] != 0.4;
solve satisfy;
