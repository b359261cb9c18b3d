function found = eps_check(x, varargin)
  % EPS_CHECK  Test the conditions under which a similarity can be scaled.
  %
  %   found = eps_check(S)
  %   found = eps_check(S, deletion, insertion)
  %
  % The input is as for eps_sinkhorn, and the corner counts as 1. The fields are:
  %   support        some assignment uses only positive cells
  %   total_support  every positive cell is in such an assignment
  %   secable        the matrix splits in two, so its scalings need not be unique
  %   rows, cols     without support, those that outnumber their possible partners
  %   cells          with support, [row, column] of the positive cells in no assignment
  %
  % Example:
  %   found = eps_check([1 1; 0 1], 0, 0)
  %
  % See also: eps_sinkhorn.
  caller = 'eps_check';
  require_argument(caller, nargin, 'x');
  options = parse_arguments(caller, varargin, {'deletion', 'insertion'}, ...
                            struct('deletion', [], 'insertion', []));
  problem = as_problem(caller, x, options.deletion, options.insertion, 'similarities');
  found = call_core(caller, 'check', struct(), problem);
  found.rows = reshape(find(found.rows), [], 1);
  found.cols = reshape(find(found.cols), [], 1);
  found.cells = double(found.cells) + 1;
end
