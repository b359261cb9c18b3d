function [cost, offset] = eps_to_cost(varargin)
  % EPS_TO_COST  Turn a similarity into a cost with the same best assignment.
  %
  %   [C, offset] = eps_to_cost(S)
  %   [C, offset] = eps_to_cost(S, shift, 'split', split)
  %
  % S is (n+1)x(m+1). Every assignment costs `offset` minus its similarity. With c = shift,
  % which defaults to twice the largest magnitude in S, pairs are subtracted from 2c, and:
  %   'both'       deletions and insertions from c (the default)
  %   'deletion'   deletions from 2c, insertions from 0
  %   'insertion'  deletions from 0, insertions from 2c
  % A similarity of 0 is forbidden, and becomes Inf.
  %
  % Example:
  %   [C, offset] = eps_to_cost([1 2 0.5; 2 1 0.25; 0.5 0.25 0], 3)
  %
  % See also: eps_to_similarity.
  [cost, offset] = epsassign_mex('eps_to_cost', varargin{:});
end
