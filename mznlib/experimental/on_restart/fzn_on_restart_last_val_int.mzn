predicate fzn_kalis_on_restart_last_val_int(var int: input, var int: out);

predicate fzn_on_restart_last_val_int(var $$E: input, var $$E: out) =
  fzn_kalis_on_restart_last_val_int(enum2int(input), enum2int(out));
