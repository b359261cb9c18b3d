%!shared C
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];

%!test # the values from enumeration
%! [P, fit] = eps_marginals(C);
%! assert(P(1, :), [0.0668321885017 0.227771672956 0.5148029272719 0.1905932112701], 1e-11);
%! assert(fit.value, 3.281043647578, 1e-11);
%! assert(fit.exact, true(2, 1));
%! assert(eps_marginals(-log(99), 0, 0)(1), 0.99, 1e-14);

%!test # every form, and the methods
%! P = eps_marginals(C);
%! assert(eps_marginals(2 * C, 2), P, 1e-14);
%! assert(eps_marginals(-C, 'maximize', true, 'method', 'exact'), P, 1e-14);
%! assert(eps_marginals({C, C}), {P, P});
%! listed = eps_marginals(eps_pairs([1 2 1 2 1 2], [1 1 2 2 3 3], [4 2 1 0 3 5]), [2 3], [1 2 2]);
%! assert(issparse(listed));
%! assert(full(listed), P, 1e-14);
%! [Q, fit] = eps_marginals(C, 'method', 'bethe');
%! assert(!any(fit.exact) && fit.converged);
%! assert(Q, P, 0.1);

%!test # the other functions take the fit
%! [P, fit] = eps_marginals(C);
%! assert(eps_round(fit), [3 2]);
%! assert(eps_quality(fit).optimum, 4);
%! assert(sort(eps_table(fit, 0.5).mass), sort(P(P >= 0.5 & P < 1)));
%! assert_refusal(@() eps_grad(fit, P), 'eps_soft or eps_sinkhorn');
%! assert_refusal(@() eps_round(rmfield(fit, 'plan')), 'fit.plan');

%!test assert_refusal(@() eps_marginals(zeros(40), 1, 1, 'method', 'exact'), '40 rows');
%!test assert_refusal(@() eps_marginals(C, 'method', 'sp'), 'bethe');
%!error id=epsassign:infeasible eps_marginals([1 Inf; 1 Inf], Inf, Inf);
%!warning id=epsassign:not_converged eps_marginals(C, 'method', 'bethe', 'max_iter', 1);

%!test # twins in a wide component, as a matrix and as pairs
%! twins = kron(eye(8), [0 0.2; 0.2 0]) + 1e4 * !kron(eye(8), ones(2));
%! [i, j] = find(twins < Inf);
%! assert(eps_marginals(twins, 5, 5)(1, 1), 0.598656, 1e-6);
%! assert(full(eps_marginals(eps_pairs(i, j, twins(:)), 5, 5)(1, 1)), 0.598656, 1e-6);

%!test # sampling repeats itself, and shows its error
%! [P, fit] = eps_marginals(C, 'method', 'sample', 'accuracy', 0.01);
%! [right, exact] = eps_marginals(C);
%! assert(P, eps_marginals(C, 'method', 'sample', 'accuracy', 0.01));
%! assert(all(max(abs(P - right)(1:2, :), [], 2) <= fit.error & fit.error <= 0.01));
%! assert(exact.error, [0; 0]);
%! assert(eps_table({exact, fit}, 0.6).error, [0; NaN; fit.error(2); NaN]);
%! assert(!isfield(eps_table(exact), 'error'));
%!warning <2 rows have an `error`> eps_marginals(C, 'method', 'sample', 'accuracy', 1e-4);
