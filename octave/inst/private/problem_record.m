function record = problem_record(problems, varargin)
  % The `problem` of each fit: the input, which Octave shares and does not copy, and the settings.
  x = problems(1, :);
  for k = find(is_listed(problems))
    x{k} = cell2struct(problems([4, 5, 1, 6], k), {'i', 'j', 'value', 'dim'});
  end
  record = struct('x', x, 'deletion', problems(2, :), 'insertion', problems(3, :), varargin{:}, ...
                  'format_version', 2);
end
