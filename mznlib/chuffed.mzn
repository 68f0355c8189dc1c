% Search annotations that models written for Chuffed use.

% Runs all the searches. x[i] stands for search i when `select` chooses which is next.
annotation priority_search(array [int] of var int: x, array [int] of ann: searches, ann: select, ann: explore);

annotation random_order;
annotation smallest_largest;
annotation largest_smallest;

% Solves under the assumptions. If they cannot all hold, a core of them is reported.
annotation assume(array [int] of var bool: assumptions);
