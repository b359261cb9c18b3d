function simplified = eps_simplify(varargin)
  % EPS_SIMPLIFY  Lower the pairs that are worth less than a deletion and an insertion.
  %
  %   T = eps_simplify(S)
  %   T = eps_simplify(S, low)
  %
  % S is an (n+1)x(m+1) similarity. Each pair below its row's deletion plus its column's
  % insertion becomes `low` (1e-4 by default). Forbidden pairs stay 0.
  %
  % Example:
  %   T = eps_simplify(eps_random(3, 3, 2, 1))
  %
  % See also: eps_sinkhorn.
  simplified = epsassign_mex('eps_simplify', varargin{:});
end
