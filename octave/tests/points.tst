%!shared x, y, C
%! randn('seed', 1);
%! x = randn(40, 2);
%! y = randn(90, 2);
%! C = (x(:, 1) - y(:, 1)') .^ 2 + (x(:, 2) - y(:, 2)') .^ 2;

%!test # metrics, the radius and blocks
%! assert(eps_full(eps_points(x, y)), sqrt(C), 1e-14);
%! assert(eps_full(eps_points([1 0], [0 2; 3 0], 'cosine')), [1 0], 1e-15);
%! assert(eps_full(eps_points([0; 5], [1; 1.5; 5], 'manhattan', 1, {'f', 'm'}, {'f', 'f', 'o'})),
%!        [1 Inf Inf; Inf Inf Inf]);
%! assert(eps_full(eps_points(0, [1; 2], 'x_block', 7, 'y_block', [8 7])), [Inf 2]);
%! assert(eps_assign(eps_points(zeros(0, 2), y), 1, 1), zeros(1, 0));

%!test # every solver gives what the matrix gives
%! forms = {eps_points(x, y, 'metric', 'squared'), C};
%! for k = 1:2
%!   [row_to_col, exact] = eps_assign(forms{k}, 'most', true);
%!   [X, soft] = eps_soft(forms{k}, 0.2, 0.2, 0.02);
%!   [~, bare] = eps_soft(forms{k}, 0.2, 0.2, 0.02, 'plan', false);
%!   [P, chances] = eps_marginals(forms{k}, 0.2, 0.2, 0.02, 'method', 'bethe');
%!   found{k} = {row_to_col, eps_regret(exact), full(X), full(P), full(eps_grad(soft, X)), ...
%!               eps_round(bare), eps_kbest(forms{k}, 0.2, 0.2, 3), eps_table(exact).cost, ...
%!               eps_table(chances, 0.01).mass, eps_quality(soft).relative_error};
%! end
%! assert(found{1}, found{2}, 1e-6);

%!test assert_refusal(@() eps_points([1; NaN], 1), '`x[2, 1]` is missing');
%!test assert_refusal(@() eps_points(1:3, 1:4), 'x(:) and y(:)');
%!test assert_refusal(@() eps_points(x, y, 'taxi'), 'mahalanobis');
%!test assert_refusal(@() eps_points(x, y, 'x_block', 1), '`x_block` has length 1');
%!test assert_refusal(@() eps_sinkhorn(eps_points(x, y), 1, 1), 'holds points');
%!test assert_refusal(@() eps_assign(rmfield(eps_points(x, y), 'y'), 1, 1), 'damaged');

%!test # a code for a missing value
%! points = eps_points([0; 0; 999999999], 0, 'squared');
%! assert(eps_assign(points, [1 2 0], 0, 'most', true), [0 1 0]);

%!test # equal labels, whatever their class
%! allowed = @(a, b) isfinite(eps_full(eps_points([0; 0], [0; 0], 'x_block', a, 'y_block', b)));
%! for sides = {[true false], [1 0]; single([250.1 401.9]), [250.1 401.9]; {'1e5', '07'}, [1e5 7]
%!              'fm', {'f', 'm'}; int8([1 2]), [1 2]; ['ab'; 'c '], {'ab', 'c'}}'
%!   assert(allowed(sides{:}), logical(eye(2)));
%! end
%!warning <"BLACK" and "black">
%! eps_points([0; 0], 0, 'x_block', {'black', 'BLACK'}, 'y_block', {'black'});
%!warning <no label in common> eps_points(0, 0, 'x_block', {'f'}, 'y_block', 1);
%!assert(eps_assign(eps_points(0.1, 0.4, 'radius', 0.3), 1, 1), 1)
%!assert(size(eps_full(eps_points([], y))), [0 90])

## A class of that name stands in for MATLAB's "text".
%!test
%! folder = tempname();
%! mkdir(fullfile(folder, '@string'));
%! methods = {'string', 'y = class(struct(''text'', x), ''string'')'
%!            'convertStringsToChars', 'y = x.text'};
%! for own = methods'
%!   file = fopen(fullfile(folder, '@string', [own{1}, '.m']), 'w');
%!   fprintf(file, 'function y = %s(x)\n  %s;\nend\n', own{:});
%!   fclose(file);
%! end
%! addpath(folder);
%! unwind_protect
%!   points = eps_points([0; 3], 2, string('metric'), string('squared'));
%!   assert(eps_assign(points, string('most'), true), [0 1]);
%!   assert(matchpairs([1 2], 0, string('max')), [1 2]);
%! unwind_protect_cleanup
%!   rmpath(folder);
%! end_unwind_protect
