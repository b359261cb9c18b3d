% Tracks points that appear, move and vanish, among missed and false detections.
% It keeps to the syntax that Octave and MATLAB share. In Octave, first: pkg load epsassign

%% A scene: each point lives for a while and moves in a straight line.
rng(1);
frames = 60;
points = 15;
born = randi(frames - 20, points, 1);
gone = born + 15 + randi(25, points, 1);
origin = 100 * rand(points, 2);
velocity = randn(points, 2);

%% The tracker.
gate = 5;      % a detection further than this from a track is not its own
patience = 3;  % frames that a track may go unseen
position = zeros(0, 2);
motion = zeros(0, 2);
unseen = zeros(0, 1);
identity = zeros(0, 1);
history = zeros(0, 5);  % frame, track, x, y, and the point that was really seen, or 0
started = 0;
doubtful = 0;
worst_error = 0;  % of a probability, which is 0 until a crowd is too dense for exact sums

for frame = 1:frames
  visible = find(born <= frame & frame < gone & rand(points, 1) < 0.95);
  clutter = double(rand() < 0.3);
  detections = [origin(visible, :) + (frame - born(visible)) .* velocity(visible, :) + ...
                0.2 * randn(numel(visible), 2); 100 * rand(clutter, 2)];
  source = [visible; zeros(clutter, 1)];

  % Leaving a track and a detection apart costs as much as a pair at the gate.
  position = position + motion;
  cost = (position(:, 1) - detections(:, 1)').^2 + (position(:, 2) - detections(:, 2)').^2;
  [pairs, missed, fresh] = assignDetectionsToTracks(cost, gate^2 / 2);

  % The JPDA weights are the probability that each detection is each track's. With errors of
  % variance 1, a squared distance is twice a negative log-likelihood: hence temperature 2.
  [chances, fit] = eps_marginals(cost, gate^2 / 2, gate^2 / 2, 2);
  worst_error = max([worst_error; fit.error]);
  found = pairs(:, 1);
  weights = chances(found, 1:end - 1);
  doubtful = doubtful + nnz(chances(sub2ind(size(chances), found, pairs(:, 2))) < 0.9);

  % An alpha-beta filter moves each matched track towards the detections, by those weights.
  surprise = weights * detections - sum(weights, 2) .* position(found, :);
  position(found, :) = position(found, :) + 0.8 * surprise;
  motion(found, :) = motion(found, :) + 0.4 * surprise;
  unseen(found) = 0;
  unseen(missed) = unseen(missed) + 1;

  % An unmatched detection starts a track, and a track that stays unseen ends.
  owner = zeros(size(source));
  owner(pairs(:, 2)) = identity(found);
  owner(fresh) = started + (1:numel(fresh));
  started = started + numel(fresh);
  alive = unseen <= patience;
  position = [position(alive, :); detections(fresh, :)];
  motion = [motion(alive, :); zeros(numel(fresh), 2)];
  unseen = [unseen(alive, :); zeros(numel(fresh), 1)];
  identity = [identity(alive, :); owner(fresh, :)];
  history = [history; repmat(frame, size(source)), owner, detections, source];
end

%% The result. A track with few detections is taken for clutter.
confirmed = find(accumarray(history(:, 2), 1) >= 5)';
followed = zeros(size(confirmed));
right = 0;
for k = 1:numel(confirmed)
  track = history(history(:, 2) == confirmed(k), :);
  [followed(k), hits] = mode(track(:, 5));
  right = right + hits;
  fprintf('Track %2d: frames %2d to %2d, from (%4.0f, %4.0f) to (%4.0f, %4.0f), point %2d\n', ...
          confirmed(k), track([1, end], 1), track(1, 3:4), track(end, 3:4), followed(k));
end
share_right = right / nnz(history(:, 5));
fprintf('%d tracks for %d points, with %.0f%% of their detections on the right track.\n', ...
        numel(confirmed), points, 100 * share_right);
fprintf('%d pairs had a probability below 0.9. None was off by over %.2g.\n', ...
        doubtful, worst_error);
