%!function assert_like_singles(solve, batch)
%!  [first, second] = solve(batch);
%!  [singles, fits] = cellfun(solve, batch, 'UniformOutput', false);
%!  assert(isequal(first, singles) && isequal(second, fits));
%!endfunction

%!shared batch
%! batch = arrayfun(@(n, m) eps_random(n, m, 0.5, n), [3 0; 60 1], [4 2; 55 1], ...
%!                  'UniformOutput', false);

%!test assert_like_singles(@eps_assign, batch);
%!test assert_like_singles(@eps_sinkhorn, batch);
%!test assert_like_singles(@(x) eps_kbest(x, 2), batch);
%!test assert_like_singles(@(x) eps_soft(x, 1, 2, 0.1), {eye(2), int8([1 2]), eps_pairs(1, 2, 5)});
%!assert(eps_assign({}, 1, 1), {})

%!test
%! [~, fits] = eps_soft(batch, 0.01);
%! assert_like_singles(@eps_round, fits);
%! [~, warm] = eps_soft(batch, 0.01, 'init', fits);
%! assert(cellfun(@(fit) fit.iterations, warm), ones(2));
%! assert(eps_grad(fits, batch), cellfun(@eps_grad, fits, batch, 'UniformOutput', false));
%! [~, fits{1}] = eps_sinkhorn(batch{1}, 'simplify', true);
%! assert(eps_grad(fits, batch), cellfun(@eps_grad, fits, batch, 'UniformOutput', false));

%!test
%! C = reshape(1:12, 2, 2, 3);
%! [X, fits] = eps_soft(C, {1, [2 3], 4}, 4, 1);
%! assert(X{2}, eps_soft(C(:, :, 2), [2 3], 4, 1));
%! g = reshape(sin(1:27), 3, 3, 3);
%! assert(eps_grad(fits, g){3}, eps_grad(fits{3}, g(:, :, 3)));
%! assert(eps_assign(zeros(0, 2, 2), 1, 1), {zeros(1, 0), zeros(1, 0)});

%!test
%! assert_refusal(@() eps_assign({1, NaN, NaN}, 1, 1), 'Problem 2 of the batch: `x[1, 1]`');
%! assert_refusal(@() eps_sinkhorn({1, 'x'}), 'Problem 2 of the batch: `x` must');
%! assert_refusal(@() eps_assign({eye(2), eye(3)}, 1:2, 1), 'Problem 2 of the batch: `deletion`');
%! assert_refusal(@() eps_assign({1, [1; 2]}, Inf, Inf), 'Problem 2', 'infeasible');
%! assert_refusal(@() eps_assign(batch, {1, 2}, 1), '2 cells');
%! assert_refusal(@() eps_sinkhorn(repmat({ones(5000)}, 1, 2e4)), 'memory', 'memory');

%!warning <Problem 1 of the batch, and 2 more> eps_sinkhorn(batch, 'max_iter', 1);

## A second Octave interrupts itself in a call that never ends. `try` must not swallow that.
%!test
%! code = ['x = eps_random(300); system(sprintf("(sleep 1; kill -INT %d) &", getpid()));', ...
%!         'unwind_protect, try, eps_sinkhorn({x, x}, 1e-9, 2e-9, "method", "d1d2", "tol", 0,', ...
%!         '"max_iter", Inf, "progress", true); catch, end, disp("finished");', ...
%!         'unwind_protect_cleanup,', ...
%!         'printf("next %d", eps_assign(1, 1, 1)); end_unwind_protect'];
%! folders = strcat({'--path '}, cellfun(@(name) fileparts(which(name)), ...
%!                  {'eps_info', 'epsassign_mex'}, 'UniformOutput', false), {' '});
%! [~, shown] = system(['timeout -s KILL 60 octave-cli --norc --no-history ', folders{:}, ...
%!                      '--eval ''', code, ''' 2>&1']);
%! assert(regexp(shown, 'epsassign: +\d+%.*next 1', 'once') > 0);
%! assert(isempty(strfind(shown, 'finished')));
