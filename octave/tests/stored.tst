## The file was saved by version 0.1.0 and must never be made again.
%!test
%! stored = load(file_in_loadpath('format-1.txt'));
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];
%! assert(eps_regret(stored.assign), [1 1]);
%! for fit = {stored.soft, stored.sinkhorn, stored.listed}
%!   assert(eps_round(fit{1}), [3 2]);
%!   assert(size(eps_grad(fit{1}, C)), [3 4]);
%! end
%! assert(eps_soft(C, 0.5, 'init', stored.soft), stored.soft.plan, 1e-8);
