% Reifications that the standard library lacks or gets wrong, written so that their negations propagate too.

% b holds exactly when the automaton accepts xs. A larger automaton reads xs and then b. It has one more symbol, for all
% the values outside the alphabet, and a state that stands for having rejected.
predicate kalis_is_accepted(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  let {
    int: other = max(S) + 1;
    int: no = other + 1;
    int: yes = other + 2;
    int: rejected = Q + 1;
    int: done = Q + 2;
    array [int] of var int: word = [if has_bounds(x) /\ dom(x) subset S then x else kalis_or_else(x, S, other) endif | x in xs];
    array [int] of int: transitions = [
      if q = done then 0
      elseif s >= no then (if (s = yes) = (q in F) then done else 0 endif)
      elseif q = rejected \/ s = other then rejected
      elseif d[q, s] = 0 then rejected
      else d[q, s] endif
      | q in 1..done, s in min(S)..yes
    ];
  } in
  fzn_kalis_regular(word ++ [no + b], done, min(S), card(S) + 3, transitions, q0, {done});

% x if it is among the values, and otherwise the substitute, which is not.
function var int: kalis_or_else(var int: x, set of int: values, int: substitute) :: promise_total =
  let {
    var values union {substitute}: y;
    constraint forall (value in values) (y = value <-> x = value);
  } in y;

% Per element of xs: whether one before it has the value.
function array [int] of var bool: kalis_comes_after(array [int] of var int: xs, int: value) :: promise_total =
  let {
    array [1..length(xs)] of var bool: seen;
    constraint forall (i in index_set(seen)) (seen[i] = if i = 1 then false else seen[i - 1] \/ xs[i - 1] = value endif);
  } in seen;

predicate kalis_precedes(int: before, int: after, array [int] of var int: xs) =
  let {
    array [int] of var int: x = array1d(xs);
    array [int] of var bool: is_allowed = kalis_comes_after(x, before);
  } in
  forall (i in index_set(x)) (x[i] = after -> is_allowed[i]);
