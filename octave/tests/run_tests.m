% Runs the test blocks of every .tst file beside this one.
folder = fileparts(mfilename('fullpath'));
addpath(folder);
passed = 0;
failed = 0;
for file = glob(fullfile(folder, '*.tst'))'
  [good, all_run, ~, ~, ~, skipped] = test(file{1}, 'quiet', stdout);
  passed = passed + good;
  failed = failed + all_run - good + (all_run + skipped == 0);
  if skipped > 0
    printf('SKIPPED %d in %s\n', skipped, file{1}(numel(folder) + 2:end));
  end
end
printf('%d passed, %d failed\n', passed, failed);
exit(failed > 0 || passed == 0);
