function gradient = eps_grad(varargin)
  % EPS_GRAD  The gradient of a weighted sum of a soft plan by its input.
  %
  %   gradient = eps_grad(fit, g)
  %   gradient = eps_grad(fit, g, name, value)
  %
  % fit is the second output of eps_soft or eps_sinkhorn, and g is shaped like its plan. The
  % result is the gradient of sum(g(:) .* fit.plan(:)), with the deletions in its last column and
  % the insertions in its last row. It is 0 in the corner and in forbidden cells.
  %
  % A cell array of fits gives a cell array, with g shared, in a cell array or in a 3-D array.
  %
  % It warns if g is infinite or huge in an allowed cell whose mass is below tol, or that a plan of
  % points omits. That is what the log of a mass does: use eps_log_loss for it.
  %
  % Options: by ('cells', or 'points' as in eps_log_loss), backend (by default the fit's), threads
  % and progress.
  %
  % Example:
  %   [X, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   target = [0 1 0 0; 1 0 0 0; 0 0 1 1];
  %   gradient = eps_grad(fit, 2 * (X - target))
  %
  % See also: eps_log_loss, eps_soft, eps_sinkhorn.
  gradient = epsassign_mex('eps_grad', varargin{:});
end
