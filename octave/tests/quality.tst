%!shared C, fit
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];
%! [~, fit] = eps_soft(C, 0.5);

%!test
%! X = [0.015233854463 0.285753643247 0.539383488591 0.159629013699
%!      0.279607336249 0.709809115372 0.003321089293 0.007262459086
%!      0.705158809288 0.004437241381 0.457295422116 1];
%! T = [0 0 0 1; 0 1 0 0; 1 0 1 1];
%! each = @(A) mean([sum(A(1:2, :), 2)', sum(A(:, 1:3))]);
%! total = C(:)' * X(:);
%! expected = [total, 4, total / 4 - 1, 0, 1, each(-X .* log(X)), 0, sum(sum(X(1:2, 1:3))), ...
%!             sum(X(1:2, 4)), sum(X(3, 1:3)), 1 / 2, 1, 2 / 3, each((X - T) .^ 2)];
%! [~, bare] = eps_soft(C, 0.5, 'plan', false);
%! [~, listed] = eps_soft(eps_pairs([1 2 1 2 1 2], [1 1 2 2 3 3], C(1:2, 1:3)(:)), ...
%!                        [2 3], [1 2 2], 0.5);
%! quality = eps_quality({fit, bare, listed}, [0 2]);
%! assert(cell2mat(struct2cell(quality)'), repmat(expected, 3, 1), 1e-7);
%! assert(numfields(eps_quality(fit)), 10);

%!test
%! [~, ranked] = eps_kbest(-C, 4, 'maximize', true);
%! assert(eps_quality(ranked).relative_error, [0; 1; 1; 2] / 4);
%! [~, ranked] = eps_kbest(1 - eye(2), 5, 5, 2);
%! quality = eps_quality(ranked, {[1 2], [0 0]});
%! assert([quality.relative_error, quality.recall, quality.brier], [0 1 0; Inf NaN 2]);
%! assert(size(eps_quality({}).objective), [0, 1]);

## The pair is the only choice, though the insertion alone is worth more.
%!test
%! warning('off', 'epsassign:support', 'local');
%! [~, scaled] = eps_sinkhorn([1 0; 9 0]);
%! [~, rounded] = eps_round(scaled);
%! assert(eps_quality({scaled, rounded}).optimum, [1; 1]);

%!test
%! assert_refusal(@() eps_quality(fit, [1 2 3]), '`truth` has length 3');
%! assert_refusal(@() eps_quality(fit, [1 4]), '`truth(2)` is 4');
%! assert_refusal(@() eps_quality(fit, [NaN 1]), '`truth(1)` is NaN');
%! assert_refusal(@() eps_quality({fit, fit}, {[1 2], [2 2]}), '2 of the batch: `truth[1]`');
%! assert_refusal(@() eps_quality(C), '`fit` must be');

%!testif ; ~isempty(available_graphics_toolkits())
%! warning('off', 'Octave:gnuplot-graphics', 'local');
%! window = figure('visible', 'off');
%! images = eps_plot(fit);
%! assert(get(images(1), 'cdata') .^ 2, fit.plan(1:2, 1:3), 1e-12);
%! assert(get(images(3), 'cdata')(1, :) .^ 2, fit.plan(3, 1:3), 1e-12);
%! [~, hard] = eps_assign(eps_pairs(1:1e4, 1:1e4, 0), 1, 1);
%! assert(get(eps_plot(hard)(1), 'cdata'), full(eye(125)));
%! paired = find(mod(1:1000, 4));
%! [~, hard] = eps_assign(eps_pairs(paired, paired, 0, [1e3 1e3]), 1, 1);
%! assert(get(eps_plot(hard)(2), 'cdata')(:, 1), repmat(sqrt(1 / 4), 125, 1));
%! close(window);

%!test
%! tests = fileparts(file_in_loadpath('quality.tst'));
%! evalc('source(fullfile(tests, ''..'', ''..'', ''vignettes'', ''tracking.m''))');
%! assert(sort(followed), 1:points);
%! assert(share_right > 0.95);
