% Search annotations that models written for Gecode use.

% Variable choices by the failures that a variable took part in. The "size" forms divide by the size of its domain.
annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;

% These are followed as the afc choices are. "activity" is the older word.
annotation action_min;
annotation action_max;
annotation action_size_min;
annotation action_size_max;
annotation activity_min;
annotation activity_max;
annotation activity_size_min;
annotation activity_size_max;

annotation random;

% Labels x in order, with the value choice a.
annotation int_assign(array [int] of var int: x, ann: a);

% The search for the output variables of one type that the other searches leave open.
annotation int_default_search(ann: varsel, ann: valsel);
annotation bool_default_search(ann: varsel, ann: valsel);
annotation set_default_search(ann: varsel, ann: valsel);
annotation float_default_search(ann: varsel, ann: valsel);

% As the standard form, with values to start from.
annotation relax_and_reconstruct(array [int] of var int: x, int: percentage, array [int] of int: y);
