function [row_to_col, rounded] = eps_round(varargin)
  % EPS_ROUND  The hard matching that a soft plan points to.
  %
  %   [row_to_col, rounded] = eps_round(fit)
  %   [row_to_col, rounded] = eps_round(fit, name, value)
  %
  % fit is the second output of eps_soft, eps_marginals or eps_sinkhorn. Each row and each column
  % gets one choice, so that the masses of those choices have the largest total. A pair is the
  % choice of two elements, so its mass counts twice.
  %
  % rounded has row_to_col, col_to_row, objective (on the input), row_mass and col_mass (the mass
  % of each element's choice) and problem.
  %
  % A cell array of fits gives a cell array. The options are threads and progress.
  %
  % Example:
  %   [~, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   row_to_col = eps_round(fit)
  %
  % See also: eps_soft, eps_sinkhorn, eps_assign.
  [row_to_col, rounded] = epsassign_mex('eps_round', varargin{:});
end
