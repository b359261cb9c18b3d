% The whole Octave call with its plan, beside the paper's D1D2 in plain Octave.
1;

function X = plain_d1d2(S)
  sums = S * ones(columns(S), 1);
  residual = Inf;
  while residual > 1e-9
    x = 1 ./ sums;
    x(end) = 1;
    y = 1 ./ (S' * x);
    y(end) = 1;
    sums = S * y;
    residual = max(abs(x(1:end - 1) .* sums(1:end - 1) - 1));
  end
  X = x .* S .* y';
  X(end) = 1;
end

function [best, value] = timed(work)
  pause(0.3);
  times = [];
  while numel(times) < 7 && sum(times) < 5
    start = tic();
    value = work();
    times(end + 1) = toc(start);
  end
  best = min(times);
end

printf('| host | matrix | method | seconds | plain, seconds | speed-up |\n');
printf('|---|---|---|---|---|---|\n');
for shape = [4000 4000 2; 2000 4000 0.5]'
  S = eps_random(shape(1), shape(2), shape(3), 1);
  [plain, expected] = timed(@() plain_d1d2(S));
  for method = {'auto', 'd1d2'}
    [ours, X] = timed(@() eps_sinkhorn(S, 'method', method{1}));
    assert(max(abs(X(:) - expected(:))) < 1e-7);
    printf('| Octave | %d x %d, h = %g | %s | %.3g | %.3g | %.3g |\n', shape, method{1}, ours, ...
           plain, plain / ours);
  end
end
