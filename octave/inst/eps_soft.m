function [X, fit] = eps_soft(varargin)
  % EPS_SOFT  A differentiable matching with deletions and insertions, at a temperature.
  %
  %   [X, fit] = eps_soft(C, temperature)
  %   [X, fit] = eps_soft(C, deletion, insertion, temperature)
  %   [X, fit] = eps_soft(..., name, value)
  %
  % The costs are as for eps_assign. X is the (n+1)x(m+1) plan that minimises
  % sum(C .* X) + temperature * sum(X .* log(X) - X), and it tends to the optimal assignment as
  % the temperature falls. The temperature is in the units of the costs, and may be given by name.
  % The masses in X are not probabilities. For those, use eps_marginals.
  %
  % fit has plan, row_potential, col_potential, objective, value (that minimum), bound (no
  % assignment is better), residual, iterations, converged and problem.
  %
  % Options: maximize (false), and tol, max_iter, init, plan, backend, threads and progress
  % as for eps_sinkhorn.
  %
  % Example:
  %   [X, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 'temperature', 0.5)
  %
  % See also: eps_log_loss, eps_grad, eps_round, eps_assign, eps_sinkhorn.
  if nargout < 2
    X = epsassign_mex('eps_soft', varargin{:});
  else
    [X, fit] = epsassign_mex('eps_soft', varargin{:});
  end
end
