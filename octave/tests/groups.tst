%!shared points
%! points = eps_points([0; 10], [1; 2; 8; 9; 5]);

%!test # each row gets one partner before any gets two
%! [groups, fit] = eps_groups(eps_points([0; 10], [1; 2]), 2);
%! assert({groups, fit.col_group, fit.objective, fit.short_rows}, {[1 2], [1 2], 9, 2});

%!test # every form, and the bounds by position and by name
%! C = eps_full(points);
%! [i, j] = find(C);
%! [~, fits] = eps_groups({points, C, eps_pairs(i, j, C(:))}, 1, 4, 'pairs', 3);
%! assert(cellfun(@(fit) fit.objective, fits), [4 4 4]);
%! [~, fit] = eps_groups(C', 'col_max', [1 4]);
%! assert(fit.col_count, [1 4]);
%! assert(nthargout(2, @eps_groups, -C, 2, [], 'maximize', true).objective, -6);

%!test # full matching spreads its ties
%! binary = eps_points([zeros(30, 1); ones(20, 1)], [zeros(60, 1); ones(90, 1)]);
%! [~, fit] = eps_groups(binary, 1, Inf, 1, Inf);
%! weights = 1 ./ fit.row_count(fit.col_group);
%! assert(sum(weights)^2 / sumsq(weights), 2500 / 19.5, 1e-9);

%!test # the table, and the functions that refuse
%! [~, fit] = eps_groups(points, 2);
%! listed = eps_table(fit);
%! assert([listed.row, listed.col, listed.group, listed.cost], ...
%!        [1 1 1 1; 1 2 1 2; 2 3 2 2; 2 4 2 1]);
%! for refusing = {@eps_regret, @eps_round, @eps_quality, @eps_plot}
%!   assert_refusal(@() refusing{1}(fit), 'eps_groups');
%! end

%!test assert_refusal(@() eps_groups(points, 3, 2), 'above its `row_max`');
%!test assert_refusal(@() eps_groups(points, 1.5), '`row_min` is 1.5');
%!test assert_refusal(@() eps_groups(points, 2, 3, 1, 2), 'would not form groups');

%!test # calipers, chosen columns, a covariance, radii and blocks of several columns
%! x = [0 0 1; 1 1 5];
%! y = [0 2 1.5; 3 1 5; 1 1 9];
%! assert(eps_full(eps_points(x, y, 'use', 1:2, 'caliper', [Inf Inf 0.5])), [2 Inf Inf; Inf 2 Inf]);
%! given = eps_points(x, y, 'mahalanobis', 'use', [2 1], 'covariance', diag([4 1]));
%! assert(eps_full(given)(1, 1), 1);
%! assert(isfinite(eps_full(eps_points(x(:, 1), y(:, 1), 'radius', [0 2]))), ...
%!        logical([1 0 0; 1 1 1]));
%! blocked = eps_points(x, y, 'x_block', {'a', 1; 'a', 2}, 'y_block', {'a', 2; 'b', 1; 'a', 1});
%! assert(isfinite(eps_full(blocked)), logical([0 0 1; 1 0 0]));
%! assert_refusal(@() eps_points(x, y, 'use', 4), '`use`');
%! assert_refusal(@() eps_points(x, y, 'caliper', 1), '`caliper`');
%! assert_refusal(@() eps_points(x, y, 'mahalanobis', 'covariance', eye(2)), '3 columns');
%! assert_refusal(@() eps_points(x, y, 'mahalanobis', 'covariance', -eye(3)), 'semi-definite');
