%!function results = solve_all(x, edit)
%!  results = {eps_assign(x, edit, edit), eps_soft(x, edit, edit, 1), ...
%!             eps_kbest(x, edit, edit, 2), eps_sinkhorn(x, edit, edit), ...
%!             eps_soft({x, x}, edit, edit, 1), matchpairs(x, 2)};
%!endfunction

%!test
%! C = [3 1 4; 1 5 9; 2 6 5];
%! [~, ~, swaps] = lu(C([2 3 1], :));
%! for x = {single(C), int8(C), uint64(C), C > 2, 1:3, 0.5:0.5:2, eye(3), diag([1 2 3]), swaps}
%!   assert(solve_all(x{1}, 2), solve_all(full(double(x{1})), 2));
%! end
%! for edit = {1:3, (1:3)', single(1:3), uint8([1; 2; 3]), sparse(1:3)}
%!   assert(solve_all(C, edit{1}), solve_all(C, [1, 2, 3]));
%! end
%! assert(eps_assign(cat(3, C > 2, C > 4), true, true), eps_assign({+(C > 2), +(C > 4)}, 1, 1));
%! assert(eps_soft(C, 2, 2, 'TEMPERATURE', int8(2), 'Maximize', 1, 'BackEnd', 'CPU'), ...
%!        eps_soft(C, 2, 2, 2, 'maximize', true));

%!test
%! assert_refusal(@() eps_assign([1, 2i], 1, 1), 'complex');
%! assert_refusal(@() eps_assign({1, [1, 2i]}, 1, 1), 'complex');
%! assert_refusal(@() eps_sinkhorn(sparse([1, 2i]), 1, 1), 'complex');
%! assert_refusal(@() eps_assign(1, 1i, 1), '`deletion` must be a real');
%! assert_refusal(@() eps_soft(1, 1, 1, 1i), '`temperature` must be');
%! assert_refusal(@() eps_pairs(1, 1, 1i), '`value` must be real');
%! assert_refusal(@() eps_assign('12', 1, 1), '`x` must be');
