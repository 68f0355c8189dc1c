% `kalis-ts explain` adds this file to a model, and puts each of its constraints under a switch.

predicate kalis_explain_switch(var bool: is_on, int: site, string: name, string: values);

function var bool: kalis_explain_is_on(int: site, string: name, string: values) :: promise_total =
  let { var bool: is_on; constraint kalis_explain_switch(is_on, site, name, values) } in is_on;

% Under a switch these globals would be decomposed, and so lose the counting that refutes an overfull model at once.

predicate fzn_kalis_all_different_imp(array [int] of var int: xs, set of int: except, var bool: b);
predicate fzn_all_different_int_imp(array [int] of var int: xs, var bool: b) = fzn_kalis_all_different_imp(xs, {}, b);
predicate fzn_alldifferent_except_0_imp(array [int] of var int: vs, var bool: b) = fzn_kalis_all_different_imp(vs, {0}, b);
predicate fzn_alldifferent_except_imp(array [int] of var int: xs, set of int: except, var bool: b) =
  fzn_kalis_all_different_imp(xs, except, b);

predicate fzn_kalis_inverse_imp(array [int] of var int: f, int: f_first, array [int] of var int: g, int: g_first, var bool: b);
predicate fzn_inverse_imp(array [int] of var int: f, array [int] of var int: invf, var bool: b) =
  fzn_kalis_inverse_imp(f, kalis_first(index_set(f)), invf, kalis_first(index_set(invf)), b);

predicate fzn_kalis_bin_packing_load_imp(
  array [int] of var int: load, int: first, array [int] of var int: bin, array [int] of int: weight, var bool: b
);
predicate fzn_bin_packing_load_imp(
  array [int] of var int: load, array [int] of var int: bin, array [int] of int: weight, var bool: b
) =
  fzn_kalis_bin_packing_load_imp(load, kalis_first(index_set(load)), bin, weight, b);

predicate fzn_kalis_global_cardinality_imp(
  array [int] of var int: xs, array [int] of int: cover,
  array [int] of var int: at_least, array [int] of var int: at_most, bool: closed, var bool: b
);
predicate kalis_explain_counts(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: count, bool: closed, var bool: b
) =
  fzn_kalis_global_cardinality_imp(xs, cover, count, count, closed, b) /\
  (b -> card(array2set(cover)) = length(cover) \/ sum(count) <= length(xs));
predicate fzn_global_cardinality_imp(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: count, var bool: b
) =
  kalis_explain_counts(xs, cover, count, false, b);
predicate fzn_global_cardinality_closed_imp(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: count, var bool: b
) =
  kalis_explain_counts(xs, cover, count, true, b);
predicate fzn_global_cardinality_low_up_imp(
  array [int] of var int: xs, array [int] of int: cover,
  array [int] of int: lower_bound, array [int] of int: upper_bound, var bool: b
) =
  fzn_kalis_global_cardinality_imp(xs, cover, lower_bound, upper_bound, false, b);
predicate fzn_global_cardinality_low_up_closed_imp(
  array [int] of var int: xs, array [int] of int: cover,
  array [int] of int: lower_bound, array [int] of int: upper_bound, var bool: b
) =
  fzn_kalis_global_cardinality_imp(xs, cover, lower_bound, upper_bound, true, b) /\
  (b -> length(xs) in sum(lower_bound)..sum(upper_bound));

predicate fzn_kalis_cumulative_imp(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present,
  array [int] of var int: demand, var int: capacity, var bool: b
);
predicate fzn_cumulative_imp(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var int: resource,
  var int: capacity, var bool: b
) =
  fzn_kalis_cumulative_imp(start, duration, [true | s in start], resource, capacity, b);
predicate fzn_cumulative_opt_imp(
  array [int] of var opt int: start, array [int] of var int: duration, array [int] of var int: resource,
  var int: capacity, var bool: b
) =
  fzn_kalis_cumulative_imp([deopt(s) | s in start], duration, [occurs(s) | s in start], resource, capacity, b);

predicate fzn_kalis_disjunctive_imp(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present, bool: strict, var bool: b
);
predicate fzn_disjunctive_imp(array [int] of var int: start, array [int] of var int: duration, var bool: b) =
  fzn_kalis_disjunctive_imp(start, duration, [true | s in start], false, b);
predicate fzn_disjunctive_strict_imp(array [int] of var int: start, array [int] of var int: duration, var bool: b) =
  fzn_kalis_disjunctive_imp(start, duration, [true | s in start], true, b);
predicate fzn_disjunctive_opt_imp(array [int] of var opt int: start, array [int] of var int: duration, var bool: b) =
  fzn_kalis_disjunctive_imp([deopt(s) | s in start], duration, [occurs(s) | s in start], false, b);
predicate fzn_disjunctive_strict_opt_imp(array [int] of var opt int: start, array [int] of var int: duration, var bool: b) =
  fzn_kalis_disjunctive_imp([deopt(s) | s in start], duration, [occurs(s) | s in start], true, b);

predicate fzn_kalis_diffn_imp(
  array [int] of var int: x, array [int] of var int: y,
  array [int] of var int: dx, array [int] of var int: dy, bool: strict, var bool: b
);
predicate fzn_diffn_imp(
  array [int] of var int: x, array [int] of var int: y, array [int] of var int: dx, array [int] of var int: dy, var bool: b
) =
  fzn_kalis_diffn_imp(x, y, dx, dy, true, b);
predicate fzn_diffn_nonstrict_imp(
  array [int] of var int: x, array [int] of var int: y, array [int] of var int: dx, array [int] of var int: dy, var bool: b
) =
  fzn_kalis_diffn_imp(x, y, dx, dy, false, b);

predicate fzn_kalis_regular_imp(
  array [int] of var int: xs, int: states, int: first_symbol, int: symbols,
  array [int] of int: transitions, int: start, set of int: accepting, var bool: b
);
predicate fzn_regular_imp(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  fzn_kalis_regular_imp(xs, Q, 1, S, array1d(d), q0, F, b);
predicate fzn_regular_set_imp(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  fzn_kalis_regular_imp(xs, Q, kalis_first(S), card(S), array1d(d), q0, F, b);
