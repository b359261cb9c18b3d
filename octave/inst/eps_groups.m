function [row_group, fit] = eps_groups(varargin)
  % EPS_GROUPS  Match with several partners: controls, full matching and capacities.
  %
  %   [row_group, fit] = eps_groups(C)
  %   [row_group, fit] = eps_groups(C, row_min, row_max, col_min, col_max)
  %   [row_group, fit] = eps_groups(..., name, value)
  %
  % C holds only pairs: a matrix with Inf for a forbidden pair, eps_pairs, eps_points or a cell
  % array of those. A group is one row with its columns, or one column with its rows.
  %
  % Each bound on the partners is one whole number, or one for each element, or [] for its default.
  % row_min is 1 and col_min 0. A maximum may be Inf, and defaults to the minimum, or to 1.
  %
  % Maxima always hold. As many elements as possible that want a partner get one, then as many as
  % possible that want a second, and so on. Then comes the option 'pairs', a wanted number in all,
  % and then the least total cost. Ties go to the fewest pairs, and to even groups. Where both
  % sides have a maximum above 1, no minimum may exceed 1, no cost may be negative, and neither
  % 'pairs' nor 'maximize' may be given.
  %
  % fit has row_group and col_group (0 for none), row_count and col_count (of partners), objective,
  % short_rows and short_cols (how many are below their minimum) and problem.
  %
  % Options: the four bounds, pairs, maximize (false), and threads and progress as for eps_assign.
  %
  % Example:
  %   points = eps_points([0; 10], [1; 2; 8; 9; 5]);
  %   [~, two_each] = eps_groups(points, 2);
  %   [~, everyone] = eps_groups(points, 1, Inf, 1, Inf);
  %   [two_each.col_group; everyone.col_group]
  %
  % See also: eps_assign, eps_points, eps_table.
  if nargout < 2
    row_group = epsassign_mex('eps_groups', varargin{:});
  else
    [row_group, fit] = epsassign_mex('eps_groups', varargin{:});
  end
end
