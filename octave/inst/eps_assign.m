function [row_to_col, fit] = eps_assign(varargin)
  % EPS_ASSIGN  The best matching with deletions and insertions.
  %
  %   [row_to_col, fit] = eps_assign(C)
  %   [row_to_col, fit] = eps_assign(C, deletion, insertion)
  %   [row_to_col, fit] = eps_assign(..., name, value)
  %
  % Alone, C is (n+1)x(m+1): its last column holds the cost of deleting each row, and its last
  % row that of inserting each column. Otherwise C is n x m, and each edit is a scalar or a
  % vector. Costs have any sign, and Inf forbids a cell. A threshold t on pairs is
  % deletion = insertion = t/2. A pair that only ties with its two edits stays unmatched.
  % That is not a caliper: for one, forbid the far pairs and set 'most'.
  %
  % row_to_col is 1 x n, with 0 for a deleted row. fit has row_to_col, col_to_row, objective,
  % problem, and row_potential and col_potential, whose sum proves the optimum.
  %
  % Listed pairs from eps_pairs can stand for the matrix. A cell array or 3-D array of problems is
  % a batch, with the edits shared or in cell arrays, and then both outputs are cell arrays.
  %
  % Options:
  %   maximize  false; with true, -Inf forbids a cell
  %   most      false; with true, make as many pairs as are allowed, and then the cheapest. C then
  %             holds only pairs, and the edits default to 0. The potentials prove the optimum once
  %             every pair is cheaper by fit.pair_bonus.
  %   threads   the most to use; all by default
  %   progress  whether a long call shows how far it is; by default, on a terminal
  %
  % Example:
  %   [row_to_col, fit] = eps_assign([3 6; 6 50], 2.5, 2.5)
  %
  % See also: eps_kbest, eps_regret, matchpairs.
  if nargout < 2
    row_to_col = epsassign_mex('eps_assign', varargin{:});
  else
    [row_to_col, fit] = epsassign_mex('eps_assign', varargin{:});
  end
end
