% expect: objective 0.625
% Only the whole sum is convex. By symmetry the least is at equal shares: (8 * 1.5 + 56 * 0.5) / 64.
array[1..8] of var 0.0..1.0: share;
constraint sum(share) = 1.0;
solve minimize sum(i, j in 1..8)((if i = j then 1.5 else 0.5 endif) * share[i] * share[j]);
