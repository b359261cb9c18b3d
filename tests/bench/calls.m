% One 5 x 5 call from Octave.
rand('seed', 1);
C = rand(5);
calls = {'M = matchpairs(C, 0.5)', 'r = eps_assign(C, 0.5, 0.5)', ...
         '[r, fit] = eps_assign(C, 0.5, 0.5)', 'X = eps_soft(C, 0.5, 0.5, 0.1)', ...
         '[X, fit] = eps_soft(C, 0.5, 0.5, 0.1)'};
fprintf('| Octave, 5 rows | microseconds |\n|---|---|\n');
for call = calls
  best = Inf;
  for turn = 1:10
    eval(['tic; for k = 1:200, ', call{1}, '; end, best = min(best, toc);']);
  end
  fprintf('| `%s` | %.3g |\n', call{1}, 5000 * best);
end
