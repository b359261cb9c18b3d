function [M, uR, uC] = matchpairs(Cost, costUnmatched, goal)
  % MATCHPAIRS  Solve the linear assignment problem, as the MATLAB function does.
  %
  %   [M, uR, uC] = matchpairs(Cost, costUnmatched)
  %   [M, uR, uC] = matchpairs(Cost, costUnmatched, goal)
  %
  % Each row and each column left unmatched costs costUnmatched, one finite number. goal is
  % 'min' (the default) or 'max'. A sparse Cost is read as full(Cost).
  %
  % M is p x 2, with a row and its column on each line, sorted by column. uR and uC are the
  % unmatched rows and columns, in ascending column vectors.
  %
  % Example:
  %   [M, uR, uC] = matchpairs([10 5 8 9; 7 100 20 4; 5 3 6 2], 10)
  %
  % See also: eps_assign, assignDetectionsToTracks.
  caller = 'matchpairs';
  require_argument(caller, nargin, 'Cost');
  require_argument(caller, nargin - 1, 'costUnmatched');
  check_options(caller, struct('costUnmatched', {costUnmatched}));
  goals = [true, false];
  if nargin > 2
    goals = ischar(goal) & strncmpi(goal, {'min', 'max'}, max(numel(goal), 1));
    if nnz(goals) ~= 1
      refuse(caller, '`goal` must be ''min'' or ''max''. It is %s.', describe(goal));
    end
  end
  [M, uR, uC] = list_matches(caller, {'Cost', 'costUnmatched', 'costUnmatched'}, Cost, ...
                             costUnmatched, costUnmatched, goals(2));
end
