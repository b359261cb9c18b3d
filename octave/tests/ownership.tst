## Octave 10 borrows the arrays that a MEX file passes to it. What a fit keeps must outlive the
## call, so each test fills fresh memory before it looks.
%!function churn()
%!  for k = 1:20
%!    waste{k} = rand(60 + mod(k, 2));
%!  end
%!endfunction

%!test # a diagonal matrix, a permutation matrix and a range
%! for x = {eye(60), eye(60)(:, 60:-1:1)}
%!   [~, fit] = eps_assign(x{1}, 1, 1);
%!   churn();
%!   assert(full(fit.problem.x), full(x{1}));
%! end
%! [~, fit] = eps_assign(ones(3600, 2), 1:3600, 1);
%! churn();
%! assert(fit.problem.deletion, 1:3600);

%!test # ranges within pairs, and a sparse plan
%! pairs = struct('i', 1:3600, 'j', 1:3600, 'value', 1:3600, 'dim', [3600 3600]);
%! [X, fit] = eps_soft(pairs, 1e4, 1e4, 1);
%! churn();
%! assert(fit.problem.x, pairs);
%! assert(norm(X - speye(3601), 1) < 1e-8 && isequal(X, fit.plan));

%!test # points, and the slices of a batch
%! x = rand(1800, 2);
%! [~, fit] = eps_assign(eps_points(x, x), 1, 1);
%! C = rand(60, 60, 2);
%! [~, fits] = eps_assign(C, 1, 1);
%! churn();
%! assert({fit.problem.x.x, fits{2}.problem.x}, {x, C(:, :, 2)});
