predicate fzn_kalis_on_restart_status(var int: s);

% Taking an enum as it is spares the user a warning about its coercion.
predicate fzn_on_restart_status(var $$E: s) = fzn_kalis_on_restart_status(enum2int(s));
