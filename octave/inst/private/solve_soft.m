function [X, fit] = solve_soft(caller, x, options)
  % Both soft solvers. That of costs is the one with a temperature.
  costs = isfield(options, 'temperature');
  settings = check_options(caller, options);
  [problems, shape] = as_problems(caller, x, options, merge(costs, 'costs', 'similarities'));
  if isempty(problems)
    [X, fit] = deal(cell(shape));
    return
  end
  settings.batch = ~isempty(shape);
  inits = per_member(caller, 'init', options.init, columns(problems));
  states = cell(3, columns(problems));
  for k = find(~cellfun('isempty', inits))
    states(:, k) = fit_state(inits{k}, costs);
  end
  fits = call_core(caller, 'soft', settings, [problems; states]);
  if settings.plan
    fits = with_sparse_plans(fits, 'plan', problems);
  end
  shared = {'tol', settings.tol, 'max_iter', settings.max_iter, 'backend', lower(options.backend)};
  if costs
    records = problem_record(problems, 'solver', 'soft', 'temperature', {fits.temperature}, ...
                             'maximize', settings.maximize == 1, shared{:});
    fits = rmfield(fits, 'temperature');
  else
    records = problem_record(problems, 'solver', 'sinkhorn', 'method', lower(options.method), ...
                             'simplify', settings.simplify == 1, shared{:});
  end
  [X, fit] = gather_fits(fits, 'plan', records, shape);
end
