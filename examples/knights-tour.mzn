% Find a closed knight's tour. Give the board's size with -D size=8.
include "all_different.mzn";
include "table.mzn";
include "kalis.mzn";

int: size;
set of int: Square = 0..size * size - 1;
array [int] of int: ends = [
  if is_from then from else to endif
  | from, to in Square where abs((from div size - to div size) * (from mod size - to mod size)) = 2, is_from in [true, false]
];
array [int, 1..2] of int: moves = array2d(1..length(ends) div 2, 1..2, ends);

array [Square] of var Square: visited;

constraint all_different(visited) /\ visited[0] = 0;
constraint forall(step in Square)(table([visited[step], visited[(step + 1) mod card(Square)]], moves) :: kalis_ac2001);

solve :: int_search(visited, input_order, indomain_min) satisfy;

output [
  show_int(3, 1 + sum(step in Square where fix(visited[step]) = square)(step))
    ++ if square mod size = size - 1 then "\n" else "" endif
  | square in Square
];
