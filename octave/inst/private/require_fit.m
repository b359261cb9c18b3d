function require_fit(caller, fit, fields, maker)
  % The values of the settings are checked where they are used.
  if ~isscalar(fit) || ~all(isfield(fit, [fields, {'problem'}]))
    refuse(caller, '`fit` must be the second output of %s. It is %s.', maker, describe(fit));
  end
  record = fit.problem;
  input = {'x', 'deletion', 'insertion'};
  settings = {'solver', 'format_version', 'maximize'};
  if isfield(fit, 'row_scaling')
    settings = {'solver', 'format_version', 'tol', 'max_iter', 'backend', 'method', 'simplify'};
  elseif isfield(fit, 'plan')
    settings = [settings, {'tol', 'max_iter', 'backend', 'temperature'}];
  end
  if ~isscalar(record) || ~all(isfield(record, [input, settings])) || ...
     ~all(cellfun('isreal', struct2cell(rmfield(record, input)))) || ...
     ~(isequal(record.format_version, 1) || isequal(record.format_version, 2))
    refuse(caller, '`fit` is damaged, or comes from a later epsassign.');
  end
end
