function score = eps_log_loss(varargin)
  % EPS_LOG_LOSS  The log loss of a soft matching, and its gradient.
  %
  %   score = eps_log_loss(fit, truth)
  %   score = eps_log_loss(fit, truth, name, value)
  %
  % fit is the second output of eps_soft, eps_sinkhorn or eps_marginals. truth has each row's true
  % column or 0, or a true row and column on each line. A true cell that is forbidden is an error.
  %
  % score.loss is minus the sum of the logs of the masses of the true pairs, deletions and
  % insertions. It stays right where they are too small for a double. For eps_marginals it is minus
  % the log of the probability of the whole true assignment, with a warning unless that is exact.
  %
  % score.gradient is by the input, and shaped like the plan. With 'by', 'points' on a fit of
  % eps_points it is a struct: x and y have a slope for each coordinate as it was given, and
  % deletion and insertion one for each element. A covariance is held fixed, and a distance of 0 has
  % a slope of 0. After a fit with 'plan', false, the memory is linear in the points.
  %
  % A cell array of fits gives a cell array, with the truth shared or in a cell array.
  %
  % Options: by ('cells' or 'points'), backend (by default the fit's), threads and progress.
  %
  % Example:
  %   % Learn a linear map and the edits. Only the first coordinate tells who is who.
  %   x = randn(30, 2);
  %   y = [x(:, 1) + 0.05 * randn(30, 1), randn(30, 1)];
  %   map = eye(2);
  %   edit = 1;
  %   for step = 1:40
  %     [~, fit] = eps_soft(eps_points(x * map, y * map, 'squared'), edit, edit, 1, 'plan', false);
  %     score = eps_log_loss(fit, 1:30, 'by', 'points');
  %     slope = score.gradient;
  %     map = map - 0.01 * (x' * slope.x + y' * slope.y);
  %     edit = edit - 0.01 * (sum(slope.deletion) + sum(slope.insertion));
  %   end
  %   map
  %
  % See also: eps_grad, eps_soft, eps_points, eps_quality.
  score = epsassign_mex('eps_log_loss', varargin{:});
end
