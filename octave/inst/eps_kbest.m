function [row_to_col, fits] = eps_kbest(x, varargin)
  % EPS_KBEST  The k best matchings with deletions and insertions.
  %
  %   [row_to_col, fits] = eps_kbest(C, k)
  %   [row_to_col, fits] = eps_kbest(C, deletion, insertion, k)
  %   [row_to_col, fits] = eps_kbest(..., name, value)
  %
  % The costs and options are those of eps_assign, and k may also be given by name. Row r of
  % row_to_col is the r-th best assignment. There are fewer than k if fewer exist. fits is a cell
  % array of structs with row_to_col, col_to_row, objective and problem.
  %
  % Example:
  %   row_to_col = eps_kbest([4 1 3 2; 2 0 5 3; 1 2 2 0], 3)
  %
  % See also: eps_assign.
  caller = 'eps_kbest';
  require_argument(caller, nargin, 'x');
  defaults = struct('deletion', [], 'insertion', [], 'k', [], 'maximize', false, 'threads', [], ...
                    'progress', []);
  options = parse_arguments(caller, varargin, edits_then('k', varargin), defaults);
  require_argument(caller, numel(options.k), 'k');
  settings = check_options(caller, options);
  [problems, shape] = as_problems(caller, x, options, 'costs');
  [row_to_col, fits] = each_member(caller, @(who, k) ranked(who, problems(:, k), settings), shape);
end

function [row_to_col, fits] = ranked(caller, problem, settings)
  % A generous k must not claim room for assignments that do not exist.
  k = settings.k;
  settings.k = min(k, ceil(1e7 / (max([rows(problem{1}), problem{6}]) + 10)));
  result = call_core(caller, 'kbest', settings, problem);
  while columns(result.choices) == settings.k && settings.k < k
    settings.k = min(k, 8 * settings.k);
    result = call_core(caller, 'kbest', settings, problem);
  end

  row_to_col = result.choices';
  found = rows(row_to_col);
  col_to_row = zeros(found, result.m);
  [place, row, column] = find(row_to_col);
  col_to_row(sub2ind(size(col_to_row), place, column)) = row;
  record = problem_record(problem, 'solver', 'kbest', 'maximize', settings.maximize == 1);
  fits = num2cell(struct('row_to_col', num2cell(row_to_col, 2)', ...
                         'col_to_row', num2cell(col_to_row, 2)', ...
                         'objective', num2cell(result.objectives(1:found)), 'problem', record));
end
