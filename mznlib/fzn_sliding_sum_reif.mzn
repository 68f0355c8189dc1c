% The standard library's form lacks a pair of brackets, which leaves b free.
predicate fzn_sliding_sum_reif(int: low, int: up, int: window_size, array [int] of var int: xs, var bool: b) =
  let { array [int] of var int: x = array1d(xs) } in
  b <-> forall (start in 0..length(x) - window_size) (
    let { var int: total = sum (i in 1..window_size) (x[start + i]) } in low <= total /\ total <= up
  );
