function [X, fit] = solve_soft(caller, x, options)
  % Both soft solvers. That of costs is the one with a temperature.
  costs = isfield(options, 'temperature');
  settings = check_options(caller, options);
  [problem, settings.bordered] = as_problem(caller, x, options.deletion, options.insertion, costs);
  settings.init = ~isempty(options.init);
  fit = call_core(caller, 'soft', settings, [problem; fit_state(options.init, costs)]);
  shared = {'tol', settings.tol, 'max_iter', settings.max_iter, 'backend', lower(options.backend)};
  if costs
    fit.problem = problem_record(problem, 'solver', 'soft', 'temperature', fit.temperature, ...
                                 'maximize', settings.maximize == 1, shared{:});
    fit = rmfield(fit, 'temperature');
  else
    fit.problem = problem_record(problem, 'solver', 'sinkhorn', 'method', lower(options.method), ...
                                 'simplify', settings.simplify == 1, shared{:});
  end
  X = fit.plan;
end
