function [similarity, offset] = eps_to_similarity(varargin)
  % EPS_TO_SIMILARITY  Turn a cost into a similarity with the same best assignment.
  %
  %   [S, offset] = eps_to_similarity(C)
  %   [S, offset] = eps_to_similarity(C, shift, 'split', split)
  %
  % The inverse of eps_to_cost, with the same arguments. A cost of Inf becomes 0, which forbids
  % the cell in eps_sinkhorn. Only the split 'both' keeps all other cells positive. An allowed
  % cell whose similarity would be 0 gets realmin instead, so that it stays allowed.
  %
  % Example:
  %   [S, offset] = eps_to_similarity([4 1 3 2; 2 0 5 3; 1 2 2 0])
  %
  % See also: eps_to_cost.
  [similarity, offset] = epsassign_mex('eps_to_similarity', varargin{:});
end
