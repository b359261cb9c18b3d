%!test
%! rand('state', 1);
%! for dim = [9 14; 70 60; 1 1; 1 4; 4 1; 0 2; 2 0]'
%!   C = floor(41 * rand(dim')) / 8;
%!   C(rand(dim') < 0.7) = Inf;
%!   listed = find(isfinite(C(:)));
%!   listed = listed(randperm(numel(listed)));
%!   [i, j] = ind2sub(dim', listed);
%!   pairs = eps_pairs(i, j, C(listed), dim);
%!   [~, dense] = eps_assign(C, 1.01, 1.02);
%!   [~, fit] = eps_assign(pairs, 1.01, 1.02);
%!   assert(fit.objective, dense.objective, 1e-12);
%!   assert(eps_regret(fit), eps_regret(dense), 1e-12);
%!   assert(size(eps_kbest(pairs, 1, 1, 3)), size(eps_kbest(C, 1, 1, 3)));
%!   [expected, dense] = eps_soft(C, 1, 1, 0.05);
%!   [X, fit] = eps_soft(pairs, 1, 1, 0.05);
%!   assert(issparse(X));
%!   assert(full(X), expected, 1e-8);
%!   g = sprand(rows(X), columns(X), 0.5);
%!   assert(full(eps_grad(fit, g)), eps_grad(dense, g), 1e-6);
%!   [~, rounded] = eps_round({fit, dense});
%!   assert(rounded{1}.objective, rounded{2}.objective, 1e-9);
%! end

%!test
%! S = [1 0 .5; 2 1 .25; 0 1 1; .5 .25 0];
%! assert(full(eps_sinkhorn(sparse(S))), eps_sinkhorn(S), 1e-9);
%! assert(full(eps_sinkhorn(sparse(S), 1, 2)), eps_sinkhorn(S, 1, 2), 1e-9);
%! assert(eps_check(eps_pairs(sparse(S)), 0, 1), eps_check(S, 0, 1));

%!warning id=epsassign:corner eps_sinkhorn(sparse([2 2; 2 2]));

%!test
%! count = 2e5;
%! [X, fit] = eps_soft(eps_pairs(1:count, count:-1:1, 1), 1, 1, 0.01);
%! assert(fit.objective, count, 1e-6);
%! assert(norm(eps_grad(fit, X), 1) < 1e-6);

%!test
%! assert_refusal(@() eps_pairs([2 1 2], [3 1 3], 1), '(2, 3) is listed twice');
%! for bad = [0, 4, 1.5, NaN, Inf]
%!   assert_refusal(@() eps_pairs([1 2], [1 bad], 1, [3 3]), '`j(2)`');
%! end
%! assert_refusal(@() eps_pairs(1:2, 1:3, 1), 'lengths');
%! pairs = eps_pairs(1:2, 1:2, 1);
%! assert_refusal(@() eps_assign(pairs), 'both');
%! assert_refusal(@() eps_assign(setfield(pairs, 'j', [2; 1]), 1, 1), 'damaged');
%! assert_refusal(@() eps_simplify(pairs), 'both');
