## Versions 0.1.0 to 0.3.0 saved these files, which must never be made again.
%!test
%! stored = load(file_in_loadpath('format-1.txt'));
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];
%! assert(eps_regret(stored.assign), [1 1]);
%! for fit = {stored.soft, stored.sinkhorn, stored.listed}
%!   assert(eps_round(fit{1}), [3 2]);
%!   assert(size(eps_grad(fit{1}, C)), [3 4]);
%! end
%! assert(eps_soft(C, 0.5, 'init', stored.soft), stored.soft.plan, 1e-8);

%!test
%! stored = load(file_in_loadpath('format-2.txt'));
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];
%! assert(eps_regret(stored.assign), [1 1]);
%! assert(eps_regret(stored.most), [0 0]);
%! assert(stored.sinkhorn.plan, eps_soft(C, 1), 1e-8);
%! assert(size(eps_grad(stored.soft, C)), [3 4]);
%! assert(stored.marginals.plan, eps_marginals(C), 1e-12);
%! ## (0, 0) and (3, 4), against (0, 1), (3, 6) and a point in another block. Each edit costs 2.
%! assert(eps_regret(stored.points), [3 2], 1e-14);
%! assert(eps_round(stored.soft_points), [1 2]);
%! assert(eps_round(stored.marginal_points), [1 2]);

%!test
%! stored = load(file_in_loadpath('format-3.txt'));
%! assert(eps_regret(stored.assign), [1 1]);
%! assert(stored.sampled.plan, eps_marginals([4 1 3 2; 2 0 5 3; 1 2 2 0]), 0.05);
%! assert(eps_table(stored.groups).group(:)', [1 2 2]);
%! for metric = {'cosine', 'mahalanobis'}
%!   points = eps_points([1 1 0.1; 4 5 0.5], [1 2 0.2; 4 7 0.6; 6 6 0.7], metric{1}, ...
%!                       'caliper', [Inf Inf 0.45], 'use', 1:2);
%!   [~, fit] = eps_soft(points, 2, 2, 1);
%!   assert(eps_log_loss(stored.(metric{1}), 1:2, 'by', 'points'), ...
%!          eps_log_loss(fit, 1:2, 'by', 'points'), 1e-6);
%! end
