function record = problem_record(problem, varargin)
  % A fit's `problem`: the input, which Octave shares and does not copy, and the settings.
  record = struct('x', problem(1, :), 'deletion', problem(2, :), 'insertion', problem(3, :), ...
                  varargin{:}, 'format_version', 1);
end
