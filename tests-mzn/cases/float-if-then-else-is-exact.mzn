% expect: solutions 2
% The product is zero for i = 3 and below it for i = 4, whatever the rounding of a third.
var 1..4: i;
var float: share = if i > 1 then i / 3.0 else 0.5 endif;
constraint (1.0 - share) * share > 0.0;
solve satisfy;
