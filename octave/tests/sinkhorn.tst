%!shared S
%! S = [1 2 .5; 2 1 .25; 1 1 1; .5 .25 0];

%!test
%! expected = [0.196212810463 0.445571688237 0.358215501299
%!             0.494040195897 0.280473945130 0.225485858973
%!             0.172809305466 0.196212810463 0.630977884070
%!             0.136937688173 0.077741556169 1];
%! before = getenv('EPSASSIGN_KERNEL');
%! for kernel = eps_info().kernels
%!   setenv('EPSASSIGN_KERNEL', kernel{1});
%!   assert(eps_info().kernel, kernel{1});
%!   for method = {'auto', 'd1d2', 'SP'}
%!     [X, fit] = eps_sinkhorn(S, 'Method', method{1}, 'tol', 1e-13);
%!     assert(X, expected, 1e-12);
%!     assert(fit.objective, 3.679293972384, 1e-11);
%!     assert(fit.converged, true);
%!   end
%! end
%! setenv('EPSASSIGN_KERNEL', before);

%!assert(eps_sinkhorn(S(1:3, 1:2), S(1:3, 3), S(4, 1:2)), eps_sinkhorn(S))
%!assert(eps_sinkhorn(uint8([1 2; 3 4]), single(1), 1:2), eps_sinkhorn([1 2; 3 4], 1, [1 2]))
%!assert(eps_sinkhorn(eye(2), 0, 0), eye(3))
%!assert(eps_sinkhorn(zeros(0, 3), 1, 2), ones(1, 4))
%!assert(eps_sinkhorn(zeros(3, 0), 2, []), ones(4, 1))
%!assert(eps_sinkhorn([], 1, 1), 1)

%!test
%! T = eps_random(8, 9, 2, 2);
%! [X, fit] = eps_sinkhorn(T, 'simplify', true);
%! assert(X, eps_sinkhorn(eps_simplify(T)), 1e-12);
%! assert(fit.objective, sum(X(:) .* T(:)), 1e-12);

%!test
%! [~, fit] = eps_sinkhorn(S);
%! file = tempname();
%! save('-binary', file, 'fit');
%! [X, warm] = eps_sinkhorn(S, 'init', load(file).fit, 'plan', false);
%! delete(file);
%! assert({X, warm.iterations}, {[], 1});
%! assert_refusal(@() eps_sinkhorn(eye(2), 'init', fit), 'same size');
%! assert_refusal(@() eps_sinkhorn(S, 'init', 1), '`init`');

%!test
%! for bad = [-1, NaN, NA, Inf]
%!   assert_refusal(@() eps_sinkhorn([1 1; 1 bad], 1, 1), 'eps_sinkhorn: `x[2, 2]`');
%!   assert_refusal(@() eps_sinkhorn(eye(2), [1 bad], 1), '`deletion[2]`');
%! end
%! assert_refusal(@() eps_sinkhorn(), '`x` is missing');
%! assert_refusal(@() eps_sinkhorn('ab'), 'numeric');
%! assert_refusal(@() eps_sinkhorn(1i), 'real');
%! assert_refusal(@() eps_sinkhorn(S, 1), 'both');
%! assert_refusal(@() eps_sinkhorn(S, 1, 1:2), '`insertion` has length 2');
%! assert_refusal(@() eps_sinkhorn(S, 'tolerance', 1), 'not an option');
%! assert_refusal(@() eps_sinkhorn(S, 'tol'), 'no value');
%! for option = {'method', 'simplify', 'tol', 'max_iter', 'plan', 'backend', 'threads'}
%!   assert_refusal(@() eps_sinkhorn(S, option{1}, -1), option{1});
%! end
%! assert_refusal(@() eps_sinkhorn([1 0; 2 0], 0, 1), 'rows 1 and 2', 'infeasible');

%!warning id=epsassign:not_converged eps_sinkhorn(S, 'max_iter', 2);
%!warning id=epsassign:corner eps_sinkhorn([2 2; 2 2]);
%!warning id=epsassign:support eps_sinkhorn([1 2; 0 1], 0, 0);
