function cells = as_plan_cells(caller, name, cells, problem)
  % Something shaped like the plan of `problem`, as the MEX function reads it.
  if ~is_numbers(cells)
    refuse(caller, '`%s` must be a real numeric matrix. It is %s.', name, describe(cells));
  end
  if is_listed(problem)
    if ~isequal(size(cells), problem{6} + 1)
      refuse(caller, '`%s` must be shaped like the plan, %d x %d.', name, problem{6} + 1);
    end
    [i, j] = plan_places(problem);
    cells = reshape(cells(i + i(end) * (j - 1)), [], 1);
  end
  cells = full(double(cells));
end
