function dim = problem_size(problem)
  % [n, m], without a border.
  dim = problem{6};
  if ~is_listed(problem)
    dim = size(problem{1}) - problem{6};
  end
end
