function [problems, shape] = as_problems(caller, x, options, reading)
  % A column like as_problem's for each member of a batch, whose size is `shape`. For one problem
  % alone, `shape` is [].
  [x, shape] = as_members(x);
  if isempty(shape)
    problems = as_problem(caller, x{1}, options.deletion, options.insertion, reading);
    return
  end
  problems = [x; per_member(caller, 'deletion', options.deletion, numel(x))
              per_member(caller, 'insertion', options.insertion, numel(x)); cell(3, numel(x))];
  % Most members need no preparing, and a loop over thousands would outlast the solver.
  given = problems(1:3, :);
  heights = cellfun('size', given, 1);
  widths = cellfun('size', given, 2);
  bordered = all(heights(2:3, :) + widths(2:3, :) == 0, 1);
  vectors = all(heights(2:3, :) == 1 | widths(2:3, :) == 1, 1);
  plain = cellfun('isclass', given, 'double') & cellfun('isreal', given) & ...
    cellfun('ndims', given) == 2 & ~cellfun(@issparse, given);
  problems(6, :) = num2cell(bordered);
  for k = find(~(all(plain, 1) & (bordered | vectors)))
    problems(:, k) = as_problem(member_caller(caller, k), given{:, k}, reading);
  end
end
