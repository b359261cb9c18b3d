function [assignments, tracks, detections] = assignDetectionsToTracks(varargin)
  % ASSIGNDETECTIONSTOTRACKS  Match tracks with detections, as the MATLAB function does.
  %
  %   [assignments, unassignedTracks, unassignedDetections] = assignDetectionsToTracks(cost, c)
  %   [...] = assignDetectionsToTracks(cost, trackCost, detectionCost)
  %
  % cost has a row for each track and a column for each detection, and Inf forbids a pair. Leaving
  % one out costs the scalar c, or else trackCost and detectionCost, scalars or vectors.
  %
  % assignments is p x 2, with a track and its detection on each line, sorted by detection. The
  % other two are ascending column vectors. All three are uint32.
  %
  % Example:
  %   [assignments, lost, new] = assignDetectionsToTracks([0.1 4 6; 5 7 0.2], 1)
  %
  % See also: eps_assign, matchpairs.
  [assignments, tracks, detections] = epsassign_mex('assignDetectionsToTracks', varargin{:});
end
