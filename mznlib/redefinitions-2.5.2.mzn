predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2, array [int, int] of var int: xs, var int: y) =
  fzn_kalis_element2d(
    idx1, kalis_first(index_set_1of2(xs)), idx2, kalis_first(index_set_2of2(xs)),
    card(index_set_2of2(xs)), array1d(xs), y
  );

predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2, array [int, int] of var bool: xs, var bool: y) =
  fzn_kalis_element2d(
    idx1, kalis_first(index_set_1of2(xs)), idx2, kalis_first(index_set_2of2(xs)),
    card(index_set_2of2(xs)), array1d(xs), y
  );

% The place, from 1, of an entry in the flattened array.
function var int: kalis_flat_index(var int: row, set of int: rows, var int: column, set of int: columns) =
  (row - kalis_first(rows)) * card(columns) + column - kalis_first(columns) + 1;

predicate array_var_float_element2d_nonshifted(
  var int: idx1, var int: idx2, array [int, int] of var float: xs, var float: y
) = array_var_float_element(kalis_flat_index(idx1, index_set_1of2(xs), idx2, index_set_2of2(xs)), array1d(xs), y);

predicate array_var_set_element2d_nonshifted(
  var int: idx1, var int: idx2, array [int, int] of var set of int: xs, var set of int: y
) = array_var_set_element(kalis_flat_index(idx1, index_set_1of2(xs), idx2, index_set_2of2(xs)), array1d(xs), y);
