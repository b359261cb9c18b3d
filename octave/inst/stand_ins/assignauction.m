function [assignments, unassignedrows, unassignedcolumns] = assignauction(varargin)
  % ASSIGNAUCTION  Match tracks with detections, as the MATLAB function does.
  %
  %   [assignments, unassignedrows, unassignedcolumns] = assignauction(cost, c)
  %
  % cost has a row for each track and a column for each detection, and Inf forbids a pair. Leaving
  % one out costs c, which is one number or {rowCosts, columnCosts}. The outputs are those of
  % assignDetectionsToTracks. The result is exact, and comes from the solver of eps_assign.
  %
  % Example:
  %   [assignments, lost, new] = assignauction([0.1 4 6; 5 7 0.2], 1)
  %
  % See also: assignDetectionsToTracks, assignkbest, eps_assign.
  [assignments, unassignedrows, unassignedcolumns] = epsassign_mex('assignauction', varargin{:});
end
