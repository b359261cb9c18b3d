function gradient = eps_grad(fit, g, varargin)
  % EPS_GRAD  The gradient of a weighted sum of a soft plan by its input.
  %
  %   gradient = eps_grad(fit, g)
  %   gradient = eps_grad(fit, g, name, value)
  %
  % fit is the second output of eps_soft or eps_sinkhorn, and g is shaped like its plan. The
  % result is the gradient of sum(g(:) .* fit.plan(:)), with the deletions in its last column and
  % the insertions in its last row. It is 0 in the corner and in forbidden cells.
  %
  % Options: backend (by default the fit's) and threads.
  %
  % Example:
  %   [X, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   target = [0 1 0 0; 1 0 0 0; 0 0 1 1];
  %   gradient = eps_grad(fit, 2 * (X - target))
  %
  % See also: eps_soft, eps_sinkhorn.
  caller = 'eps_grad';
  require_argument(caller, nargin, 'fit');
  require_argument(caller, nargin - 1, 'g');
  require_fit(caller, fit, {'plan', 'converged'}, 'eps_soft or eps_sinkhorn');
  options = parse_arguments(caller, varargin, {}, ...
                            struct('backend', fit.problem.backend, 'threads', []));
  [problem, settings] = reopen_problem(caller, fit.problem, options);
  if isnumeric(g)
    g = full(double(g));
  end
  state = fit_state(fit, isfield(settings, 'temperature'));
  result = call_core(caller, 'grad', settings, [problem; state; {g}]);
  if ~(result.converged && fit.converged)
    warning('epsassign:not_converged', ...
            ['%s: The fit or its gradient has not converged, so the gradient is approximate. ', ...
             'Solve again with a larger `max_iter`.'], caller);
  end
  gradient = result.gradient;
end
