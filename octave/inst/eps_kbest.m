function [row_to_col, fits] = eps_kbest(varargin)
  % EPS_KBEST  The k best matchings with deletions and insertions.
  %
  %   [row_to_col, fits] = eps_kbest(C, k)
  %   [row_to_col, fits] = eps_kbest(C, deletion, insertion, k)
  %   [row_to_col, fits] = eps_kbest(..., name, value)
  %
  % The costs and options are those of eps_assign, and k may also be given by name. Row r of
  % row_to_col is the r-th best assignment. There are fewer than k if fewer exist. fits is a cell
  % array of structs with row_to_col, col_to_row, objective and problem.
  %
  % Example:
  %   row_to_col = eps_kbest([4 1 3 2; 2 0 5 3; 1 2 2 0], 3)
  %
  % See also: eps_assign.
  [row_to_col, fits] = epsassign_mex('eps_kbest', varargin{:});
end
