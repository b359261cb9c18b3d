function C = eps_full(varargin)
  % EPS_FULL  The matrix of costs of a problem of points.
  %
  %   C = eps_full(points)
  %
  % C(i, j) is the distance from row i of x to row j of y, or Inf if that pair is forbidden.
  %
  % Example:
  %   C = eps_full(eps_points([0 0; 5 5], [5 4; 0 1; 9 9], 'radius', 2))
  %
  % See also: eps_points.
  C = epsassign_mex('eps_full', varargin{:});
end
