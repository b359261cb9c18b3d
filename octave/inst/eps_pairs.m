function pairs = eps_pairs(varargin)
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
  pairs = epsassign_mex('eps_pairs', varargin{:});
end
