% Large neighbourhood search, written in the model. The shortest round has length 22.
include "experimental/on_restart.mzn";
include "circuit.mzn";
enum Town = {A, B, C, D, E, F};
array [Town] of int: place = [4, 0, 9, 11, 2, 7];
array [Town] of var Town: next;
constraint circuit(next);

predicate keep(int: tenths) = forall (t in Town) (uniform_on_restart(1, 10) <= tenths -> next[t] = sol(next[t]));
predicate alternate() =
  let { var 0..1: turn } in
  if status() = START then turn = 0 else turn = 1 - last_val(turn) /\ (turn = 0 -> keep(3)) /\ (turn = 1 -> keep(6)) endif;

var int: distance = sum (t in Town) (abs(place[t] - place[next[t]]));
solve :: on_restart("alternate") :: restart_constant(20) minimize distance;
output ["\(distance)\n"];
