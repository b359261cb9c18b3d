%!shared bordered
%! bordered = @(k) [4 1 k 2; 2 0 5 3; 1 2 2 0];

%!test
%! [~, soft] = eps_soft(bordered(500), 0.5);
%! [~, exact] = eps_marginals(bordered(3), 0.5);
%! scores = eps_log_loss({soft, exact}, [3 1]);
%! assert(scores{1}.loss, 999.7806316, 1e-6);
%! assert(scores{1}.gradient(1, :), [-0.128030 -1.028780 2 -0.843189], 1e-6);
%! assert(scores{2}.loss, 6.259913013, 1e-8);
%! assert(scores{2}.gradient(3, :), [-1.758691 1.995568 -0.450036 0], 1e-6);

%!function fit = fit_at(solver, metric, x, y, edit)
%!  covariance = [];
%!  if strcmp(metric, 'mahalanobis')
%!    covariance = [2 1; 1 3];
%!  end
%!  points = eps_points(x, y, metric, 'use', [3 1], 'covariance', covariance);
%!  [~, fit] = solver(points, edit, 1, 0.01, 'tol', 1e-12);
%!endfunction

%!test
%! randn('seed', 1);
%! [x, y, dx, dy, g] = deal(randn(5, 3), randn(6, 3), randn(5, 3), randn(6, 3), randn(6, 7));
%! truth = [2 0 1 6 3];
%! for metric = {'euclidean', 'squared', 'manhattan', 'cosine', 'mahalanobis'}
%!   along = @(by) sum(by.x(:) .* dx(:)) + sum(by.y(:) .* dy(:)) + sum(by.deletion);
%!   for solver = {@eps_marginals, @eps_soft}
%!     at = @(t) fit_at(solver{1}, metric{1}, x + t * dx, y + t * dy, 1 + t);
%!     slope = (eps_log_loss(at(1e-6), truth).loss - eps_log_loss(at(-1e-6), truth).loss) / 2e-6;
%!     by = eps_log_loss(at(0), truth, 'by', 'points').gradient;
%!     assert(along(by), slope, 1e-5 * (1 + abs(slope)));
%!     assert(by.x(:, 2), zeros(5, 1));
%!   end
%!   slope = full(sum(sum(g .* (at(1e-6).plan - at(-1e-6).plan)))) / 2e-6;
%!   assert(along(eps_grad(at(0), g, 'by', 'points')), slope, 1e-4 * (1 + abs(slope)));
%!   assert(along(eps_grad(at(0), sparse(g), 'by', 'points')), slope, 1e-4 * (1 + abs(slope)));
%! end

%!test
%! points = eps_points((1:3000)', (1:3000)' + 0.25);
%! [plan, fit] = eps_soft(points, 1, 1, 0.1);
%! truth = [3000, 2:2999, 1];
%! score = eps_log_loss(fit, truth);
%! assert(full([plan(1, 3000), score.gradient(1, 3000)]), [0, 10], 1e-9);
%! by = eps_log_loss(fit, truth, 'by', 'points').gradient;
%! assert(by.deletion, full(score.gradient(1:3000, end)), 1e-6);

%!warning <eps_log_loss>
%! [~, fit] = eps_soft(bordered(500), 0.5);
%! eps_grad(fit, [0 0 -Inf 0; 0 0 0 0; 0 0 0 0]);

%!warning <eps_log_loss>
%! [~, fit] = eps_soft(eps_points([0; 9], [0; 9]), 1, 1, 0.1);
%! eps_grad(fit, sparse(1, 2, -1e300, 3, 3));

%!warning <approximate>
%! [~, fit] = eps_marginals(bordered(3), 0.5, 'method', 'bethe');
%! eps_log_loss(fit, [3 1]);

%!test
%! [~, fit] = eps_soft(bordered(Inf), 1);
%! assert_refusal(@() eps_log_loss(fit, [1 2 3]), 'length 3');
%! assert_refusal(@() eps_log_loss(fit, [2 2]), 'both column 2');
%! assert_refusal(@() eps_log_loss(fit, [3 1]), 'row 1 with column 3');
%! assert_refusal(@() eps_log_loss(fit, [1 2], 'by', 'points'), 'eps_points');
%! [~, fit] = eps_soft(eps_points(eye(2), eye(2), 'cosine'), 1, 1, 1);
%! fit.problem.x = rmfield(fit.problem.x, 'change');
%! assert_refusal(@() eps_log_loss(fit, [1 2], 'by', 'points'), 'format 2');
