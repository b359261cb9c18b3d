%!function check(C, d, e, expected, cost)
%!  [row_to_col, fit] = eps_assign(C, d, e);
%!  assert(row_to_col, expected);
%!  assert(fit.objective, cost, -1e-15);
%!endfunction

%!test check([Inf 6 2; 3 Inf 1], Inf, 0, [3 1], 5);
%!test check([1 Inf 9; Inf 2 Inf; 3 Inf Inf], Inf, Inf, [3 2 1], 14);
%!test check([Inf 4 Inf; Inf 7 Inf; 2 Inf 6], 5, 5, [2 0 1], 16);
%!test check(1e-12 * [5 1; 1 5], 1, 1, [2 1], 2e-12);
%!test check([3 6; 6 50], 2.5, 2.5, [1 0], 8);
%!test check([.02 .01 1e30; .01 .03 1e30; 1e30 1e30 500], 1e30, 1e30, [2 1 3], 500.02);
%!test check(uint8([255 250; 251 255]), 200, 200, [2 1], 501);
%!test check(zeros(0, 3), 1, 1, zeros(1, 0), 3);
%!test check(zeros(3, 0), 1, 1, [0 0 0], 3);
%!test check([], 1, 1, zeros(1, 0), 0);

%!test
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];
%! [ranked, fits] = eps_kbest(C, 6);
%! assert(cellfun(@(fit) fit.objective, fits), [4 5 5 6 7 7]);
%! assert({ranked(1, :), fits{1}.col_to_row}, {[3 2], [0 2 1]});
%! assert(size(eps_kbest(C(1:2, 1:3), [2 3], [1 2 2], 'k', 1e9)), [13 2]);
%! assert(eps_kbest(-C, 1, 'maximize', true), [3 2]);
%! [~, fits] = eps_kbest(zeros(0, 2), 1, 1, 3);
%! assert(fits{1}.col_to_row, [0 0]);
%! [~, fit] = eps_assign(-C, 'maximize', true);
%! assert(eps_regret(fit), [1 1]);
%! assert_refusal(@() eps_regret(fits{1}), 'eps_assign');
%! assert_refusal(@() eps_kbest(C), '`k` is missing');

%!test
%! assert_refusal(@() eps_assign([Inf 4; Inf 7], Inf, Inf), 'rows 1 and 2', 'infeasible');
%! assert_refusal(@() eps_assign([1 NaN], 1, 1), 'use Inf');
%! assert_refusal(@() eps_assign(speye(2), 1, 1), 'full(x)');

%!shared C
%! C = [10 5 8 9; 7 100 20 4; 5 3 6 2];
%!assert(nthargout(1:3, @matchpairs, C, 10), {[3 1; 1 2; 2 4], zeros(0, 1), 3})
%!assert(nthargout(1:3, @matchpairs, C, 1), {zeros(0, 2), (1:3)', (1:4)'})
%!assert(matchpairs(C, 10, 'MA'), [2 2])
%!assert(matchpairs([2 5; 5 2], 1), zeros(0, 2))
%!assert(matchpairs([1 Inf; Inf 2], 100, 'min'), [1 1; 2 2])
%!assert(matchpairs(sparse([1 0; 0 1]), 5), [2 1; 1 2])
%!assert(nthargout(1:3, @matchpairs, zeros(0, 3), 1), {zeros(0, 2), zeros(0, 1), [1; 2; 3]})
%!assert(nthargout(1:3, @matchpairs, 1, 5), {[1 1], zeros(0, 1), zeros(0, 1)})
%!assert(nthargout(1:3, @matchpairs, 9, 1), {zeros(0, 2), 1, 1})

%!test
%! assert_refusal(@() matchpairs([1 NaN], 1), 'matchpairs: `Cost[1, 2]`');
%! for bad = {Inf, NaN, [1 2], 'a', []}
%!   assert_refusal(@() matchpairs(C, bad{1}), '`costUnmatched`');
%! end
%! for bad = {'m', '', 'most', 1, {'min'}}
%!   assert_refusal(@() matchpairs(C, 1, bad{1}), '`goal`');
%! end

%!test
%! [pairs, tracks, detections] = assignDetectionsToTracks(C, 10);
%! assert(pairs, uint32([3 1; 1 2; 2 4]));
%! assert(tracks, zeros(0, 1, 'uint32'));
%! assert(detections, uint32(3));
%! assert(assignDetectionsToTracks(C, [0 9 0], 0), uint32([2 4]));
%! assert_refusal(@() assignDetectionsToTracks(C, 1:2, 1), '`trackCost` has length 2');

%!test
%! C = [1 5 Inf; 5 Inf Inf; 7 Inf Inf];
%! [row_to_col, fit] = eps_assign(C, 'most', true);
%! assert({row_to_col, fit.objective}, {[2 1 0], 10});
%! assert(sum([fit.row_potential; fit.col_potential]), 10 - 2 * fit.pair_bonus);
%! assert(eps_regret(fit), [Inf 2 2]);
%! [~, plain] = eps_assign(C, 0, 0);
%! assert(eps_quality({fit, plain}).optimum, [10; 0]);
