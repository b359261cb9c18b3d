% One 5 x 5 call from Octave, beside the last release. Each runs in a process of its own.
1;

function microseconds = time_in(folders, call)
  code = ['rand(''seed'', 1); C = rand(5); best = Inf; for turn = 1:10, tic; for k = 1:200, ', ...
          call, '; end, best = min(best, toc); end, disp(5000 * best)'];
  setenv('OCTAVE_PATH', folders);
  [~, said] = system(['octave-cli --norc --no-history --quiet --eval "', code, '"']);
  microseconds = str2double(said);
end

today = getenv('OCTAVE_PATH');
calls = {'M = matchpairs(C, 0.5)', 'r = eps_assign(C, 0.5, 0.5)', ...
         '[r, fit] = eps_assign(C, 0.5, 0.5)', 'X = eps_soft(C, 0.5, 0.5, 0.1)', ...
         '[X, fit] = eps_soft(C, 0.5, 0.5, 0.1)'};
fprintf('| Octave, 5 rows | microseconds | release | speed-up |\n|---|---|---|---|\n');
for call = calls
  ours = time_in(today, call{1});
  before = time_in(getenv('EPSASSIGN_BENCH_BASELINE'), call{1});
  fprintf('| `%s` | %.3g | %.0f | %.3g |\n', call{1}, ours, before, before / ours);
end
