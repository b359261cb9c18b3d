function S = eps_random(n, varargin)
  % EPS_RANDOM  A test similarity like those of the paper.
  %
  %   S = eps_random(n, m, h, seed)
  %   S = eps_random(n, name, value)
  %
  % S is (n+1)x(m+1), with pairs uniform on (1, 2), edits uniform on (0, h) and corner 0.
  % By default m = n and h = 0.5, and the seed is drawn with randi. One seed gives the same
  % matrix in C, R and Octave.
  %
  % Example:
  %   S = eps_random(2, 3, 'seed', 1)
  %
  % See also: eps_sinkhorn.
  caller = 'eps_random';
  require_argument(caller, nargin, 'n');
  defaults = struct('n', {n}, 'm', {n}, 'h', 0.5, 'seed', []);
  options = parse_arguments(caller, varargin, {'m', 'h', 'seed'}, defaults);
  if isempty(options.seed)
    options.seed = randi(2^31 - 1);
  end
  S = call_core(caller, 'random', check_options(caller, options), {}).matrix;
end
