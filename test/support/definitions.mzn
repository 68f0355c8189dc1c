% What write-flatzinc.ts's predicates mean, in plain MiniZinc and apart from the solver's own definitions.
% Each is total and has no free local variable, so that it can be reified.

function var int: tally(array [int] of var int: xs, var int: value) = sum(x in xs)(x = value);
function var int: dot(array [int] of int: as, array [int] of var int: xs) = sum(i in index_set(xs))(as[i] * xs[i]);

predicate my_bool2int(var bool: b, var int: x) = x = b;
predicate my_bool_not(var bool: a, var bool: b) = a != b;
predicate my_bool_clause(array [int] of var bool: bs, array [int] of var bool: nots) = exists(bs) \/ not forall(nots);
predicate my_array_bool_xor(array [int] of var bool: bs) = sum(bs) in {1, 3, 5, 7};
predicate my_int_lin_eq(array [int] of int: as, array [int] of var int: xs, int: c) = dot(as, xs) = c;
predicate my_int_lin_ne(array [int] of int: as, array [int] of var int: xs, int: c) = dot(as, xs) != c;
predicate my_int_lin_le(array [int] of int: as, array [int] of var int: xs, int: c) = dot(as, xs) <= c;
predicate my_set_in(var int: x, set of int: s) = exists(v in s)(x = v);
predicate my_int_times(var int: a, var int: b, var int: c) = exists(v in dom(b))(b = v /\ a * v = c);
predicate my_int_div(var int: a, var int: b, var int: c) =
  exists(u in dom(a), v in dom(b) where v != 0)(a = u /\ b = v /\ c = u div v);
predicate my_int_mod(var int: a, var int: b, var int: c) =
  exists(u in dom(a), v in dom(b) where v != 0)(a = u /\ b = v /\ c = u mod v);
predicate my_int_abs(var int: a, var int: b) = b >= 0 /\ (b = a \/ b = -a);
predicate my_array_int_maximum(var int: m, array [int] of var int: xs) = tally(xs, m) > 0 /\ forall(x in xs)(x <= m);
predicate my_array_int_minimum(var int: m, array [int] of var int: xs) = tally(xs, m) > 0 /\ forall(x in xs)(x >= m);

predicate my_fzn_kalis_arg_max(array [int] of var int: xs, int: first, var int: index) =
  exists(i in index_set(xs))(index = first + i - 1 /\ forall(j in index_set(xs))(xs[j] + (j < i) <= xs[i]));
predicate my_fzn_kalis_arg_min(array [int] of var int: xs, int: first, var int: index) =
  my_fzn_kalis_arg_max([-x | x in xs], first, index);
predicate my_fzn_kalis_element(var int: index, int: first, array [int] of var int: xs, var int: y) =
  exists(i in index_set(xs))(index = first + i - 1 /\ y = xs[i]);
predicate my_fzn_kalis_element2d(
  var int: r, int: first_r, var int: c, int: first_c, int: width, array [int] of var int: xs, var int: y
) = exists(i in index_set(xs))(r = first_r + (i - 1) div width /\ c = first_c + (i - 1) mod width /\ y = xs[i]);
predicate my_fzn_kalis_table(array [int] of var int: xs, int: rows, array [int] of int: cells) =
  exists(row in 0..rows - 1)(forall(i in index_set(xs))(xs[i] = cells[row * length(xs) + i]));

predicate accepts(array [int] of var int: xs, int: i, int: state, int: first, int: width, array [int] of int: next, set of int: final) =
  if state = 0 then false
  elseif i > length(xs) then state in final
  else exists(s in 1..width)(xs[i] = first + s - 1 /\ accepts(xs, i + 1, next[(state - 1) * width + s], first, width, next, final))
  endif;
predicate my_fzn_kalis_regular(
  array [int] of var int: xs, int: states, int: first, int: width, array [int] of int: next, int: start, set of int: final
) = accepts(xs, 1, start, first, width, next, final);

predicate my_fzn_kalis_all_different(array [int] of var int: xs, set of int: except) =
  forall(i, j in index_set(xs) where i < j)(xs[i] != xs[j] \/ my_set_in(xs[i], except));
predicate my_fzn_kalis_among(var int: n, array [int] of var int: xs, set of int: s) = n = sum(v in s)(tally(xs, v));
predicate my_fzn_kalis_count_eq(array [int] of var int: xs, var int: v, var int: n) = n = tally(xs, v);
predicate my_fzn_kalis_count_neq(array [int] of var int: xs, var int: v, var int: n) = n != tally(xs, v);
predicate my_fzn_kalis_count_leq(array [int] of var int: xs, var int: v, var int: n) = n <= tally(xs, v);
predicate my_fzn_kalis_count_lt(array [int] of var int: xs, var int: v, var int: n) = n < tally(xs, v);
predicate my_fzn_kalis_count_geq(array [int] of var int: xs, var int: v, var int: n) = n >= tally(xs, v);
predicate my_fzn_kalis_count_gt(array [int] of var int: xs, var int: v, var int: n) = n > tally(xs, v);
predicate my_fzn_kalis_global_cardinality(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: low, array [int] of var int: up, bool: closed
) =
  forall(i in index_set(cover))(low[i] <= tally(xs, cover[i]) /\ tally(xs, cover[i]) <= up[i]) /\
  forall(x in xs where closed)(exists(v in cover)(x = v));
predicate my_fzn_kalis_nvalue(var int: n, array [int] of var int: xs) =
  n = sum(i in index_set(xs))(forall(j in 1..i - 1)(xs[j] != xs[i]));
predicate my_fzn_kalis_bin_packing_load(array [int] of var int: load, int: first, array [int] of var int: bin, array [int] of int: w) =
  forall(b in bin)(first <= b /\ b < first + length(load)) /\
  forall(k in index_set(load))(load[k] = sum(i in index_set(bin))(w[i] * (bin[i] = first + k - 1)));

predicate reaches(array [int] of var int: xs, int: first, int: from, int: to, int: steps) =
  xs[from] = first + to - 1 \/
  if steps <= 1 then false
  else exists(via in index_set(xs))(xs[from] = first + via - 1 /\ reaches(xs, first, via, to, steps - 1)) endif;
predicate my_fzn_kalis_subcircuit(array [int] of var int: xs, int: first) =
  forall(i in index_set(xs))(tally(xs, first + i - 1) = 1) /\
  forall(i, j in index_set(xs) where i < j)(
    xs[i] = first + i - 1 \/ xs[j] = first + j - 1 \/ reaches(xs, first, i, j, length(xs) - 1)
  );
predicate my_fzn_kalis_circuit(array [int] of var int: xs, int: first) =
  my_fzn_kalis_subcircuit(xs, first) /\ forall(i in index_set(xs))(xs[i] != first + i - 1);
predicate my_fzn_kalis_tour(array [int] of var int: xs, int: first, array [int] of int: d, var int: total) =
  if length(xs) = 1 then xs[1] = first else my_fzn_kalis_circuit(xs, first) endif /\
  total = sum(i, j in index_set(xs))(d[(i - 1) * length(xs) + j] * (xs[i] = first + j - 1));
predicate my_fzn_kalis_inverse(array [int] of var int: f, int: f_first, array [int] of var int: g, int: g_first) =
  length(f) = length(g) /\
  forall(i in index_set(f))(exists(j in index_set(g))(f[i] = g_first + j - 1 /\ g[j] = f_first + i - 1));

predicate precedes(array [int] of var int: xs, array [int] of var int: ys, bool: if_prefix) =
  let { int: n = min(length(xs), length(ys)) } in
  exists(i in 1..n + 1)(forall(j in 1..i - 1)(xs[j] = ys[j]) /\ if i > n then if_prefix else xs[i] < ys[i] endif);
predicate my_fzn_kalis_lex_less(array [int] of var int: xs, array [int] of var int: ys) =
  precedes(xs, ys, length(xs) < length(ys));
predicate my_fzn_kalis_lex_lesseq(array [int] of var int: xs, array [int] of var int: ys) =
  precedes(xs, ys, length(xs) <= length(ys));
predicate my_fzn_kalis_value_precede_chain(array [int] of int: order, array [int] of var int: xs) =
  forall(k in 2..length(order), i in index_set(xs))(xs[i] = order[k] -> exists(j in 1..i - 1)(xs[j] = order[k - 1]));
predicate my_fzn_kalis_seq_precede_chain(array [int] of var int: xs) =
  forall(i in index_set(xs))(xs[i] <= 1 \/ exists(j in 1..i - 1)(xs[i] <= xs[j] + 1));

predicate my_fzn_kalis_cumulative(
  array [int] of var int: s, array [int] of var int: d, array [int] of var bool: present, array [int] of var int: r, var int: c
) =
  forall(i in index_set(s))(
    d[i] >= 0 /\ r[i] >= 0 /\
    c >= sum(j in index_set(s))(r[j] * (present[j] /\ s[j] <= s[i] /\ s[i] < s[j] + d[j]))
  );
predicate my_fzn_kalis_disjunctive(
  array [int] of var int: s, array [int] of var int: d, array [int] of var bool: present, bool: strict
) =
  forall(length in d)(length >= 0) /\
  forall(i, j in index_set(s) where i < j)(
    not present[i] \/ not present[j] \/ (not strict /\ (d[i] = 0 \/ d[j] = 0)) \/ s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]
  );
predicate my_fzn_kalis_diffn(
  array [int] of var int: x, array [int] of var int: y, array [int] of var int: w, array [int] of var int: h, bool: strict
) =
  forall(i, j in index_set(x) where i < j)(
    (not strict /\ (w[i] = 0 \/ h[i] = 0 \/ w[j] = 0 \/ h[j] = 0)) \/
    x[i] + w[i] <= x[j] \/ x[j] + w[j] <= x[i] \/ y[i] + h[i] <= y[j] \/ y[j] + h[j] <= y[i]
  );

predicate runs(
  array [int] of var int: xs, int: i, int: state, int: spent, array [int] of int: from, array [int] of int: to,
  array [int] of set of int: labels, array [int] of int: costs, set of int: final, var int: total
) =
  if i > length(xs) then state in final /\ total = spent
  else exists(m in index_set(from) where from[m] = state)(
    my_set_in(xs[i], labels[m]) /\ runs(xs, i + 1, to[m], spent + costs[m], from, to, labels, costs, final, total)
  ) endif;
predicate my_fzn_kalis_automaton(
  array [int] of var int: xs, array [int] of int: from, array [int] of int: to, array [int] of set of int: labels,
  array [int] of int: costs, int: start, set of int: final, var int: total
) = runs(xs, 1, start, 0, from, to, labels, costs, final, total);

% Whether at most so many chosen arcs, of at most this weight, lead from one node to another.
predicate leads(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, array [int] of int: weights,
  int: a, int: b, int: steps, var int: budget
) =
  (a = b /\ budget >= 0) \/
  if steps <= 0 then false
  else exists(e in index_set(arcs) where from[e] = a)(
    arcs[e] /\ leads(from, to, arcs, weights, to[e], b, steps - 1, budget - weights[e])
  ) endif;
predicate leads(array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, int: a, int: b, int: size) =
  leads(from, to, arcs, [0 | e in from], a, b, size - 1, 0);
predicate has_ends(array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, array [int] of var bool: ns) =
  forall(e in index_set(arcs))(arcs[e] -> ns[from[e] + 1] /\ ns[to[e] + 1]);
predicate my_fzn_kalis_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, array [int] of var bool: ns
) =
  exists(ns) /\ has_ends(from, to, arcs, ns) /\
  forall(a, b in index_set(ns) where a < b)(ns[a] /\ ns[b] -> leads(from ++ to, to ++ from, arcs ++ arcs, a - 1, b - 1, length(ns)));
predicate my_fzn_kalis_reachable(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, array [int] of var bool: ns,
  array [int] of var bool: roots, bool: forest
) =
  has_ends(from, to, arcs, ns) /\
  forall(b in index_set(ns))(
    (ns[b] <-> exists(a in index_set(ns))(roots[a] /\ leads(from, to, arcs, a - 1, b - 1, length(ns)))) /\
    (forest -> roots[b] + sum(e in index_set(arcs) where to[e] = b - 1)(arcs[e]) <= 1)
  );
predicate my_fzn_kalis_acyclic(array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, int: size) =
  forall(e in index_set(arcs))(arcs[e] -> not leads(from, to, arcs, to[e], from[e], size));
predicate my_fzn_kalis_short_walks(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: arcs, int: size,
  array [int] of int: weights, int: source, int: sink, var int: limit
) =
  leads(from, to, arcs, weights, source, sink, size - 1, limit) /\
  forall(e in index_set(arcs))(arcs[e] -> exists(before in 0..sum(weights))(
    leads(from, to, arcs, weights, source, from[e], size - 1, before) /\
    leads(from, to, arcs, weights, to[e], sink, size - 1, limit - before - weights[e])
  ));
