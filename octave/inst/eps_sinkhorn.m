function [X, fit] = eps_sinkhorn(varargin)
  % EPS_SINKHORN  Scale similarities into a soft matching with deletions and insertions.
  %
  %   [X, fit] = eps_sinkhorn(S)
  %   [X, fit] = eps_sinkhorn(S, deletion, insertion)
  %   [X, fit] = eps_sinkhorn(..., name, value)
  %
  % Alone, S is (n+1)x(m+1): its last column holds the deletions and its last row the
  % insertions. Otherwise S is n x m, and each edit is a scalar or a vector. Similarities are
  % finite and not negative, and 0 forbids a cell. Edits of 0 give classical Sinkhorn.
  % A sparse S is read as it is, and gives a sparse plan.
  %
  % X is the (n+1)x(m+1) plan D1*S*D2, whose first n rows and m columns sum to 1.
  % fit has plan, row_scaling, col_scaling, objective, residual, iterations, converged and
  % problem.
  %
  % Listed pairs from eps_pairs can stand for the matrix. A cell array or 3-D array of problems is
  % a batch, with the edits shared or in cell arrays, and then both outputs are cell arrays.
  %
  % Options:
  %   method    'auto' (the fastest), or the paper's 'd1d2' or 'sp'
  %   simplify  false; true lowers pairs worth less than their edits, as eps_simplify does
  %   tol       1e-9, the largest error allowed in a row or column sum
  %   max_iter  10000
  %   init      an earlier fit to start from
  %   plan      true; with false, X is [] and is never formed
  %   backend   'cpu', or 'cuda' for dense problems on a GPU (tested only under emulation)
  %   threads   the most to use; all by default
  %   progress  whether a long call shows how far it is; by default, on a terminal
  %
  % Example:
  %   [X, fit] = eps_sinkhorn([1 2; 2 1; 1 1], [0.5 0.25 1], [0.5 0.25])
  %
  % See also: eps_soft, eps_grad, eps_round, eps_check, eps_simplify.
  if nargout < 2
    X = epsassign_mex('eps_sinkhorn', varargin{:});
  else
    [X, fit] = epsassign_mex('eps_sinkhorn', varargin{:});
  end
end
