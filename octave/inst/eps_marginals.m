function [P, fit] = eps_marginals(varargin)
  % EPS_MARGINALS  The probability that each pair, deletion and insertion is right.
  %
  %   [P, fit] = eps_marginals(C)
  %   [P, fit] = eps_marginals(C, deletion, insertion)
  %   [P, fit] = eps_marginals(C, deletion, insertion, temperature)
  %   [P, fit] = eps_marginals(..., name, value)
  %
  % The costs are as for eps_assign. Every assignment gets a probability in proportion to
  % exp(-cost / temperature), and P is the (n+1)x(m+1) matrix of the probability of each choice.
  % If the costs are negative log-likelihoods, these are the JPDA weights of tracking.
  %
  % fit has plan, exact (for each row, whether its probabilities are exact), objective (the
  % expected cost), value (-temperature * log of the sum of all those weights, whose gradient is
  % P), residual, iterations, converged and problem.
  %
  % Options: temperature (1), maximize (false), method, and tol, max_iter, threads and progress as
  % for eps_sinkhorn. Rows and columns that allowed pairs connect form a block. The method 'exact'
  % sums over each block's assignments, and refuses a block that is too large. 'bethe' approximates
  % by belief propagation. 'auto', the default, is exact on each block that is small or narrow.
  %
  % Example:
  %   [P, fit] = eps_marginals([4 1 3; 2 0 5], [2 3], [1 2 2])
  %
  % See also: eps_assign, eps_soft, eps_round, eps_table.
  if nargout < 2
    P = epsassign_mex('eps_marginals', varargin{:});
  else
    [P, fit] = epsassign_mex('eps_marginals', varargin{:});
  end
end
