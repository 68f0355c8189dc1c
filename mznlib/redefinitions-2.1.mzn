predicate float_in(var float: x, float: a, float: b) = x >= a /\ x <= b;

predicate fzn_kalis_float_dom(var float: x, array [int] of float: ends);
predicate fzn_kalis_float_dom_reif(var float: x, array [int] of float: ends, var bool: r);

% The compiler turns x != c into a gap one float wide, which is lost when it prints the ends to 16 digits.
predicate float_dom(var float: x, array [int] of float: as) =
  fzn_kalis_float_dom(x, as) /\
  forall (i in index_set(as) where i mod 2 = 0 /\ i < length(as)) (
    if as[i + 1] - as[i] <= 1e-15 * abs(as[i]) + 1e-300 then float_lin_ne([1.0], [x], as[i] / 2 + as[i + 1] / 2) endif
  );
