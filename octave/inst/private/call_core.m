function results = call_core(caller, command, settings, inputs)
  % Calls the MEX function on a cell array of inputs, and speaks for it under the caller's name.
  try
    results = __epsassign__(command, settings, inputs{:});
  catch failure
    if strcmp(failure.identifier, 'Octave:bad-alloc') || ...
       ~isempty(regexp(failure.message, 'failed to allocate|out of memory', 'once'))
      error('epsassign:memory', '%s: Octave could not allocate the result.', caller);
    end
    error(struct('identifier', failure.identifier, ...
                 'message', regexprep(failure.message, '^__epsassign__', caller)));
  end
  if any([results.notes])
    give_warnings(caller, results, settings);
  end
  results = rmfield(results, 'notes');
end
