%!testif ; isempty(eps_info().devices)
%! reason = merge(eps_info().cuda, 'There is no ', 'built without CUDA');
%! assert_refusal(@() eps_sinkhorn(1, 1, 1, 'backend', 'cuda'), reason, 'backend');
%! assert(eps_sinkhorn(1, 0, 0), eye(2));

%!testif ; ~isempty(eps_info().devices)
%! S = eps_random(33, 70, 2, 1);
%! for solve = {@(x, varargin) eps_sinkhorn(x, 'method', 'sp', 'tol', 1e-12, varargin{:}), ...
%!              @(x, varargin) eps_soft(x, 0.1, 'tol', 1e-12, varargin{:})}
%!   [expected, cpu] = solve{1}(S);
%!   [X, gpu] = solve{1}(S, 'backend', 'cuda');
%!   assert(X, expected, 1e-10);
%!   assert(eps_grad(gpu, S), eps_grad(cpu, S), 1e-10);
%!   assert(solve{1}({S, S}, 'backend', 'cuda'){2}, expected, 1e-10);
%! end
