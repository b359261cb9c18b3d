function require_argument(caller, count, name)
  if count < 1
    refuse(caller, '`%s` is missing. See "help %s".', name, caller);
  end
end
