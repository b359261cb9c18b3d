%!shared C
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];

%!test
%! expected = [0.015233854463 0.285753643247 0.539383488591 0.159629013699
%!             0.279607336249 0.709809115372 0.003321089293 0.007262459086
%!             0.705158809288 0.004437241381 0.457295422116 1];
%! assert(eps_soft(C, 0.5, 'tol', 1e-13), expected, 1e-12);
%! assert(eps_soft(C(1:2, 1:3), [2 3], [1 2 2], 0.5), expected, 1e-8);
%! assert(eps_soft(-C, 'temperature', 0.5, 'maximize', true), expected, 1e-8);

%!test
%! [~, fit] = eps_soft(C, 1e-3, 'plan', false);
%! assert(fit.bound <= 4 + 1e-9 && fit.objective >= 4 - 1e-7);
%! [row_to_col, rounded] = eps_round(fit);
%! assert({row_to_col, rounded.objective}, {[3 2], 4});
%! [~, warm] = eps_soft(C, 1e-3, 'init', fit);
%! assert(warm.iterations <= 2);

%!test
%! g = magic(4)(1:3, :);
%! x = C + 1;
%! x(end) = 0;
%! for solve = {@(x) eps_soft(x, 0.5, 'tol', 1e-13), @(x) eps_sinkhorn(x, 'tol', 1e-13)}
%!   expected = zeros(3, 4);
%!   for k = 1:11
%!     step = 1e-4 * (reshape(1:12, 3, 4) == k);
%!     expected(k) = g(:)' * (solve{1}(x + step) - solve{1}(x - step))(:) / 2e-4;
%!   end
%!   [~, fit] = solve{1}(x);
%!   assert(eps_grad(fit, g), expected, 1e-6);
%! end
%! assert_refusal(@() eps_grad(fit, g'), '3 x 4');
%! assert_refusal(@() eps_grad(g, g), 'second output');
%! assert_refusal(@() eps_soft(x, 1, 'init', fit), '`init`');

%!test
%! for bad = [0, -1, Inf, NaN]
%!   assert_refusal(@() eps_soft(C, bad), '`temperature`');
%! end
%! assert_refusal(@() eps_soft(C), '`temperature` is missing');

%!warning <precision.*eps_assign> eps_soft(C, 1e-300);
%!warning <gradient is approximate>
%! evalc('[~, fit] = eps_soft(C, 1, ''max_iter'', 1);');
%! eps_grad(fit, C);
