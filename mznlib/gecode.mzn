% Search annotations that models written for Gecode use.

% As the standard form, with values to start from.
annotation relax_and_reconstruct(array [int] of var int: x, int: percentage, array [int] of int: y);
