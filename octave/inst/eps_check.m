function found = eps_check(varargin)
  % EPS_CHECK  Test the conditions under which a similarity can be scaled.
  %
  %   found = eps_check(S)
  %   found = eps_check(S, deletion, insertion)
  %
  % The input is as for eps_sinkhorn, and the corner counts as 1. The fields are:
  %   support        some assignment uses only positive cells
  %   total_support  every positive cell is in such an assignment
  %   secable        it can be cut into two independent parts, so its scalings need not be unique
  %   rows, cols     without support, those that outnumber their possible partners
  %   cells          with support, [row, column] of the positive cells in no assignment
  %
  % Example:
  %   found = eps_check([1 1; 0 1], 0, 0)
  %
  % See also: eps_sinkhorn.
  found = epsassign_mex('eps_check', varargin{:});
end
