% The constraints that the solver reads itself. FlatZinc arrays lose their index sets,
% so a "first" argument gives the index of an array's first element.

function int: kalis_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;

predicate fzn_kalis_all_different(array [int] of var int: xs, set of int: except);
predicate fzn_kalis_among(var int: n, array [int] of var int: xs, set of int: values);
predicate fzn_kalis_count_eq(array [int] of var int: xs, var int: value, var int: n);
predicate fzn_kalis_count_neq(array [int] of var int: xs, var int: value, var int: n);
predicate fzn_kalis_count_leq(array [int] of var int: xs, var int: value, var int: n);
predicate fzn_kalis_count_lt(array [int] of var int: xs, var int: value, var int: n);
predicate fzn_kalis_count_geq(array [int] of var int: xs, var int: value, var int: n);
predicate fzn_kalis_count_gt(array [int] of var int: xs, var int: value, var int: n);
predicate fzn_kalis_global_cardinality(
  array [int] of var int: xs, array [int] of int: cover,
  array [int] of var int: at_least, array [int] of var int: at_most, bool: closed
);
predicate fzn_kalis_nvalue(var int: n, array [int] of var int: xs);
predicate fzn_kalis_bin_packing_load(
  array [int] of var int: load, int: first, array [int] of var int: bin, array [int] of int: weight
);

predicate fzn_kalis_element(var int: idx, int: first, array [int] of var int: xs, var int: y);
predicate fzn_kalis_element2d(
  var int: row, int: first_row, var int: column, int: first_column,
  int: columns, array [int] of var int: xs, var int: y
);
predicate fzn_kalis_table(array [int] of var int: xs, int: rows, array [int] of int: cells);
predicate fzn_kalis_table_reif(array [int] of var int: xs, int: rows, array [int] of int: cells, var bool: b);
predicate fzn_kalis_regular(
  array [int] of var int: xs, int: states, int: first_symbol, int: symbols,
  array [int] of int: transitions, int: start, set of int: accepting
);
predicate fzn_kalis_cost_regular(
  array [int] of var int: xs, int: states, int: first_symbol, int: symbols,
  array [int] of int: transitions, int: start, set of int: accepting, array [int] of int: costs, var int: total
);
predicate fzn_kalis_cost_regular_reif(
  array [int] of var int: xs, int: states, int: first_symbol, int: symbols,
  array [int] of int: transitions, int: start, set of int: accepting, array [int] of int: costs, var int: total, var bool: b
);
predicate fzn_kalis_automaton(
  array [int] of var int: xs, array [int] of int: from, array [int] of int: to, array [int] of set of int: labels,
  array [int] of int: costs, int: start, set of int: accepting, var int: total
);
predicate fzn_kalis_automaton_reif(
  array [int] of var int: xs, array [int] of int: from, array [int] of int: to, array [int] of set of int: labels,
  array [int] of int: costs, int: start, set of int: accepting, var int: total, var bool: b
);

% These number the nodes from 0.
predicate fzn_kalis_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs,
  array [int] of var bool: nodes
);
predicate fzn_kalis_connected_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs,
  array [int] of var bool: nodes, var bool: b
);
predicate fzn_kalis_reachable(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs,
  array [int] of var bool: nodes, array [int] of var bool: roots, bool: forest
);
predicate fzn_kalis_reachable_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs,
  array [int] of var bool: nodes, array [int] of var bool: roots, bool: forest, var bool: b
);
predicate fzn_kalis_acyclic(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, int: size
);
predicate fzn_kalis_acyclic_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, int: size, var bool: b
);
predicate fzn_kalis_short_walks(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, int: size,
  array [int] of int: weights, int: source, int: sink, var int: limit
);

predicate fzn_kalis_circuit(array [int] of var int: xs, int: first);
predicate fzn_kalis_circuit_reif(array [int] of var int: xs, int: first, var bool: b);
predicate fzn_kalis_tour(array [int] of var int: xs, int: first, array [int] of int: distances, var int: total);
predicate fzn_kalis_tour_reif(
  array [int] of var int: xs, int: first, array [int] of int: distances, var int: total, var bool: b
);
predicate fzn_kalis_subcircuit(array [int] of var int: xs, int: first);
predicate fzn_kalis_subcircuit_reif(array [int] of var int: xs, int: first, var bool: b);
predicate fzn_kalis_inverse(array [int] of var int: f, int: f_first, array [int] of var int: g, int: g_first);

predicate fzn_kalis_arg_max(array [int] of var int: xs, int: first, var int: idx);
predicate fzn_kalis_arg_min(array [int] of var int: xs, int: first, var int: idx);
predicate fzn_kalis_lex_less(array [int] of var int: xs, array [int] of var int: ys);
predicate fzn_kalis_lex_lesseq(array [int] of var int: xs, array [int] of var int: ys);
predicate fzn_kalis_value_precede_chain(array [int] of int: order, array [int] of var int: xs);
predicate fzn_kalis_seq_precede_chain(array [int] of var int: xs);

predicate fzn_kalis_cumulative(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present,
  array [int] of var int: demand, var int: capacity
);
predicate fzn_kalis_disjunctive(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present, bool: strict
);
predicate fzn_kalis_diffn(
  array [int] of var int: x, array [int] of var int: y,
  array [int] of var int: dx, array [int] of var int: dy, bool: strict
);
