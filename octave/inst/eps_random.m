function S = eps_random(varargin)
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
  S = epsassign_mex('eps_random', varargin{:});
end
