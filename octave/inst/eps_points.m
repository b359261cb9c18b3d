function points = eps_points(x, y, varargin)
  % EPS_POINTS  Two sets of points, whose distances are the costs.
  %
  %   points = eps_points(x, y)
  %   points = eps_points(x, y, metric, radius, x_block, y_block)
  %   points = eps_points(..., name, value)
  %
  % A problem whose cost is the distance from a row of x to a row of y. Each row is a point, so
  % single numbers go in a column. Every solver of costs takes it in place of a matrix, with both
  % edits. eps_assign finds the optimum over all pairs. It forms their matrix only for a small
  % problem, or for a crowd in many dimensions whose matrix takes at most 2 GB.
  %
  % metric is 'euclidean' (the default), 'squared', 'manhattan', 'cosine' (1 less the cosine) or
  % 'mahalanobis' (by the covariance pooled within the two sets). A pair that costs more than
  % radius is forbidden, rounding aside. The radius may have one value for each row of x.
  %
  % x_block and y_block give each point a label, as numbers or as a cell array of text, and only
  % equal labels may pair. With several columns, all must agree. Labels that nearly agree, or never,
  % get a warning.
  %
  % More options:
  %   caliper     the largest allowed difference in each column, in its own units, or Inf for none
  %   use         the columns that make the distance, as numbers or as a logical mask (all)
  %   covariance  of those columns, in place of the pooled one of 'mahalanobis'
  %
  % A soft plan is sparse. It omits cells that together hold less than tol in any row or column.
  %
  % Example:
  %   points = eps_points([0 0; 5 5], [5 4; 0 1; 9 9], 'radius', 2);
  %   row_to_col = eps_assign(points, 'most', true)
  %
  % See also: eps_full, eps_assign, eps_soft, eps_marginals.
  if nargin < 2
    error('epsassign:input', 'eps_points: Give both `x` and `y`.');
  end
  names = {'metric', 'radius', 'x_block', 'y_block', 'caliper', 'use', 'covariance'};
  values = {'euclidean', Inf, [], [], [], [], []};
  strings = cellfun(@(given) isa(given, 'string'), varargin);
  varargin(strings) = cellfun(@(given) convertStringsToChars(given), varargin(strings), ...
                              'UniformOutput', false);
  is_name = @(given) ischar(given) && any(strcmpi(given, names));
  first = find([cellfun(is_name, varargin), true], 1);
  named = varargin(first:end);
  if first > numel(names) + 1 || mod(numel(named), 2) || ~all(cellfun(is_name, named(1:2:end)))
    error('epsassign:input', 'eps_points: The options are %s, each with a value.', ...
          strjoin(names, ', '));
  end
  values(1:first - 1) = varargin(1:first - 1);
  for k = 1:2:numel(named)
    values{strcmpi(named{k}, names)} = named{k + 1};
  end
  [used, limits] = choose_columns(x, y, values{5:6});
  if ~isempty(values{6})
    x = x(:, used);
    y = y(:, used);
  end
  [x, y, change] = epsassign_mex('eps_points', x, y, values{[1, 7]});
  radius = values{2};
  if ~isnumeric(radius) || ~isreal(radius) || ~all(radius(:) >= 0) || ...
     ~any(numel(radius) == [1, size(x, 1)])
    error('epsassign:input', ['eps_points: `radius` must be one number that is not negative, ', ...
                              'or one for each row of `x`.']);
  end
  [x_block, y_block] = number_blocks(values(3:4), [size(x, 1), size(y, 1)], names(3:4));
  points = struct('x', x, 'y', y, 'metric', lower(values{1}), ...
                  'radius', full(double(radius(:))), 'x_block', x_block, 'y_block', y_block, ...
                  'change', change, limits{:});
end
