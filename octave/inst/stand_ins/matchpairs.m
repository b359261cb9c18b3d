function [M, uR, uC] = matchpairs(varargin)
  % MATCHPAIRS  Solve the linear assignment problem, as the MATLAB function does.
  %
  %   [M, uR, uC] = matchpairs(Cost, costUnmatched)
  %   [M, uR, uC] = matchpairs(Cost, costUnmatched, goal)
  %
  % Each row and each column left unmatched costs costUnmatched, one finite number. goal is
  % 'min' (the default) or 'max'. A sparse Cost is read as full(Cost). That is never formed if its
  % zeros cannot be chosen, as in matchpairs(S, 0, 'max').
  %
  % M is p x 2, with a row and its column on each line, sorted by column. uR and uC are the
  % unmatched rows and columns, in ascending column vectors.
  %
  % Example:
  %   [M, uR, uC] = matchpairs([10 5 8 9; 7 100 20 4; 5 3 6 2], 10)
  %
  % See also: eps_assign, assignDetectionsToTracks.
  [M, uR, uC] = epsassign_mex('matchpairs', varargin{:});
end
