predicate fzn_kalis_on_restart_uniform_int(int: low, int: high, var int: out);

predicate fzn_on_restart_uniform_int($$E: low, $$E: high, var $$E: out) =
  fzn_kalis_on_restart_uniform_int(enum2int(low), enum2int(high), enum2int(out));
