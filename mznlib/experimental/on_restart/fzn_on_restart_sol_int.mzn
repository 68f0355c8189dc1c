predicate fzn_kalis_on_restart_sol_int(var int: input, var int: out);

predicate fzn_on_restart_sol_int(var $$E: input, var $$E: out) =
  fzn_kalis_on_restart_sol_int(enum2int(input), enum2int(out));
