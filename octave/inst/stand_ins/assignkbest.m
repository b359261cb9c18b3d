function [assignments, unassignedrows, unassignedcolumns, cost] = assignkbest(varargin)
  % ASSIGNKBEST  The k best matchings of tracks with detections, as the MATLAB function gives them.
  %
  %   [assignments, unassignedrows, unassignedcolumns, cost] = assignkbest(cost, c)
  %   [...] = assignkbest(cost, c, k)
  %   [...] = assignkbest(cost, c, k, algorithm)
  %
  % cost and c are as for assignmunkres, and c may also be [rowCost, columnCost]. k is 1 by default.
  % algorithm is 'jv', 'munkres', 'auction' or 'matchpairs'. All give the same exact result here.
  %
  % The first three outputs have a cell for each solution, best first, with its pairs in the order
  % of rows. cost has their totals, with what is left out. There are fewer than k if fewer exist.
  %
  % Example:
  %   [assignments, lost, new, cost] = assignkbest([0.1 4 6; 5 7 0.2], 1, 3)
  %
  % See also: assignmunkres, eps_kbest.
  [assignments, unassignedrows, unassignedcolumns, cost] = ...
    epsassign_mex('assignkbest', varargin{:});
end
