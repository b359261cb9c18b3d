function names = edits_then(last, given)
  % The positional arguments of a solver that takes `last` with or without the edits before it.
  names = {'deletion', 'insertion', last};
  if isscalar(given) || (numel(given) > 1 && ischar(given{2}))
    names = {last};
  end
end
