function simplified = eps_simplify(x, varargin)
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
  caller = 'eps_simplify';
  require_argument(caller, nargin, 'x');
  options = parse_arguments(caller, varargin, {'low'}, struct('low', 1e-4));
  settings = check_options(caller, options);
  problem = as_problem(caller, x, [], [], 'full');
  simplified = call_core(caller, 'simplify', settings, problem).matrix;
  simplified(end) = x(end);
end
