function [problem, bordered] = as_problem(caller, x, deletion, insertion, costs)
  % The problem as a column of three full double arrays. None is copied if it is one already.
  if ~isnumeric(x) || ~isreal(x) || ~ismatrix(x)
    refuse(caller, '`x` must be a real numeric matrix. It is %s.', describe(x));
  end
  if costs && issparse(x)
    refuse(caller, ['The zeros of a sparse `x` could mean free or forbidden. Use full(x) if ', ...
                    'they are costs, or eps_pairs(x) to allow only the stored pairs.']);
  end
  problem = {full(double(x)); as_edit(caller, 'deletion', deletion)
             as_edit(caller, 'insertion', insertion)};
  absent = [isequal(size(deletion), [0, 0]), isequal(size(insertion), [0, 0])];
  bordered = all(absent);
  if ~bordered && any(absent & size(x) > 0)
    refuse(caller, ['Give both `deletion` and `insertion`, or neither if they are the last ', ...
                    'column and row of `x`.']);
  end
end

function edit = as_edit(caller, name, edit)
  if ~isnumeric(edit) || ~isreal(edit) || sum(size(edit) > 1) > 1
    refuse(caller, '`%s` must be a real number or vector. It is %s.', name, describe(edit));
  end
  edit = full(double(edit));
end
