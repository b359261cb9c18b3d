function require_fit(caller, fit, fields, maker)
  if ~isscalar(fit) || ~all(isfield(fit, [fields, {'problem'}]))
    refuse(caller, '`fit` must be the second output of %s. It is %s.', maker, describe(fit));
  end
  record = fit.problem;
  if ~isscalar(record) || ...
     ~all(isfield(record, {'x', 'deletion', 'insertion', 'solver', 'format_version'})) || ...
     ~isequal(record.format_version, 1)
    refuse(caller, '`fit` is damaged, or comes from a later epsassign.');
  end
end
