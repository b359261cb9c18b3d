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
  % fit has plan, objective (the expected cost), residual, iterations, converged, problem, and:
  %   exact  for each row, whether its probabilities are exact
  %   error  for each row, an estimate of the largest error among them. It is too low for at most
  %          about one row in 20. It is 0 for an exact row, and NaN under 'bethe'.
  %   value  -temperature * log of the sum of all those weights, whose gradient is P. It is only a
  %          rough estimate where sampling was needed.
  %
  % Options: temperature (1), maximize (false), accuracy (0.05), method, and tol, max_iter, threads
  % and progress as for eps_sinkhorn. Sampling goes on until every error is within the accuracy, or
  % warns after max_iter sweeps. The same call always gives the same answer.
  %
  % Rows and columns that allowed pairs connect form a component. The methods are:
  %   'auto'    sums over the assignments of a component that is small or narrow. From any other it
  %             drops the pairs that hardly matter, and sums or samples what remains.
  %   'exact'   refuses a component that is too large to sum.
  %   'sample'  samples every component.
  %   'bethe'   is belief propagation. It is quick, but where two partners could swap at nearly the
  %             same cost it is sure of one of them: it can give 0.999 for a true 0.6.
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
