function [pairs, deleted, inserted] = list_matches(caller, names, x, deletion, insertion, maximize)
  % The optimum in the shapes that MATLAB gives. Errors use `names` for x and its two edits.
  try
    problem = as_problem(caller, x, deletion, insertion, 'full');
    fit = call_core(caller, 'assign', struct('maximize', maximize), problem);
  catch failure
    message = regexprep(failure.message, {'`x\>', '`deletion', '`insertion'}, strcat('`', names));
    error(struct('identifier', failure.identifier, 'message', message));
  end
  column = @(values) reshape(values, [], 1);
  matched = column(find(fit.col_to_row));
  pairs = [column(fit.col_to_row(matched)), matched];
  deleted = column(find(~fit.row_to_col));
  inserted = column(find(~fit.col_to_row));
end
