function pairs = eps_pairs(i, j, value, dim)
  % EPS_PAIRS  A problem in which few pairs are allowed.
  %
  %   pairs = eps_pairs(i, j, value)
  %   pairs = eps_pairs(i, j, value, [n, m])
  %   pairs = eps_pairs(A)
  %
  % Lists the allowed pairs (i, j) with their costs or similarities, or one value for all. A
  % listed cost of 0 is a cost like any other. By default n and m are the largest indices. With a
  % sparse matrix A, the pairs are its nonzero entries.
  %
  % Every solver takes the result in place of a matrix, with both edits. None allocates anything
  % of size n x m, and plans are sparse. The fields are i, j and value, sorted by column and then
  % by row, and dim.
  %
  % Example:
  %   candidates = eps_pairs([1 1 2 3], [1 2 1 2], [0 0.4 0.3 2]);
  %   row_to_col = eps_assign(candidates, 0.5, 0.5)
  %
  % See also: eps_assign, eps_soft, eps_sinkhorn.
  caller = 'eps_pairs';
  if nargin == 1 && issparse(i) && isreal(i)
    pairs = pairs_of_sparse(i);
    return
  elseif nargin < 3
    refuse(caller, 'Give `i`, `j` and `value`, or one real sparse matrix.');
  end
  given = {i, j, value};
  names = {'i', 'j', 'value'};
  for k = 1:3
    if ~is_numbers(given{k}) || (k < 3 && islogical(given{k}))
      refuse(caller, '`%s` must be real and numeric. It is %s.', names{k}, describe(given{k}));
    end
    given{k} = full(double(given{k}(:)));
    if any(isnan(given{k}))
      refuse(caller, '`%s(%d)` is NaN. Leave that pair out.', names{k}, find(isnan(given{k}), 1));
    end
  end
  if numel(i) ~= numel(j) || ~any(numel(value) == [1, numel(i)])
    refuse(caller, '`i`, `j` and `value` have lengths %d, %d and %d. They must agree.', ...
           numel(i), numel(j), numel(value));
  elseif isscalar(value)
    given{3} = repmat(given{3}, numel(i), 1);
  end
  if nargin < 4
    dim = min(floor([max([given{1}; 0]), max([given{2}; 0])]), 2^31 - 2);
  elseif ~isnumeric(dim) || numel(dim) ~= 2
    refuse(caller, '`dim` must be [n, m]. It is %s.', describe(dim));
  end
  settings = check_options(caller, struct('n', dim(1), 'm', dim(2)));
  dim = [settings.n, settings.m];
  for k = 1:2
    bad = find(given{k} < 1 | given{k} > dim(k) | given{k} ~= fix(given{k}), 1);
    if ~isempty(bad)
      refuse(caller, '`%s(%d)` is %.15g. It must be a whole number from 1 to %d.', names{k}, ...
             bad, given{k}(bad), dim(k));
    end
  end
  pairs = call_core(caller, 'pairs', settings, given);
  pairs.dim = dim;
end
