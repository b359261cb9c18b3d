function dim = problem_size(problem, bordered)
  dim = size(problem{1}) - bordered;
end
