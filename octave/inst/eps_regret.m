function regret = eps_regret(varargin)
  % EPS_REGRET  How firmly each row of an optimal matching is decided.
  %
  %   regret = eps_regret(fit)
  %   regret = eps_regret(fit, name, value)
  %
  % fit is the second output of eps_assign. regret(i) is how much worse the optimum gets if the
  % choice of row i, a partner or its deletion, is forbidden. It is 0 where another choice ties,
  % and Inf where there is no other.
  %
  % A cell array of fits gives a cell array. The options are threads and progress.
  %
  % Example:
  %   [~, fit] = eps_assign([4 1 3 2; 2 0 5 3; 1 2 2 0]);
  %   regret = eps_regret(fit)
  %
  % See also: eps_assign, eps_kbest.
  regret = epsassign_mex('eps_regret', varargin{:});
end
