function quality = eps_quality(varargin)
  % EPS_QUALITY  How good a matching is, beside the optimum and beside a known truth.
  %
  %   quality = eps_quality(fit)
  %   quality = eps_quality(fit, truth)
  %   quality = eps_quality(..., name, value)
  %
  % fit is the second output of any solver or of eps_round, or a cell array of them. truth gives
  % each row's true column, or 0, or else has a row and its true column on each line. A true pair
  % that the problem does not allow counts as missed. A batch shares the truth, or has a cell array.
  %
  % quality is a struct of columns, with a row for each fit. Below, an element is a row or a
  % column, and "the assignment" is a hard fit itself, or eps_round of a soft one.
  %
  %   objective       the sum of input times plan, without the corner
  %   optimum         the best objective of any assignment; similarities are maximised
  %   relative_error  how much worse the objective is, over abs(optimum). At an optimum of 0 it is
  %                   0 if the objective is 0 too, and otherwise infinite. Only a plan whose sums
  %                   miss 1 can make it negative.
  %   rounded_error   the same for the assignment
  %   agreement       the share of elements that make the same choice in the assignment as in
  %                   the optimum of eps_assign; 1 if the assignment ties with that optimum
  %   entropy         the mean over elements of -sum(p .* log(p)), where p is the element's row or
  %                   column of the plan; 0 for a hard fit
  %   residual        the fit's; 0 for a hard fit
  %   matched, deleted, inserted  the mass of pairs and of each edit; counts for a hard fit
  %
  % With a truth there are also:
  %
  %   precision  the share of the assignment's pairs that are true; NaN if it has none
  %   recall     the share of true pairs that it has; NaN if there are none
  %   f1         twice its true pairs, over its pairs plus all true pairs; NaN if both are 0
  %   brier      the mean over elements of sum((p - t) .^ 2), where t marks the true choice; from
  %              0 to 2. A true pair that the problem does not allow has p = 0.
  %
  % The options are threads and progress.
  %
  % Example:
  %   [~, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   quality = eps_quality(fit, [3 2])
  %
  % See also: eps_round, eps_regret, eps_plot.
  quality = epsassign_mex('eps_quality', varargin{:});
end
