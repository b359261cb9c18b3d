function quality = eps_quality(fit, varargin)
  % EPS_QUALITY  How good a matching is, beside the optimum and beside a known truth.
  %
  %   quality = eps_quality(fit)
  %   quality = eps_quality(fit, truth)
  %   quality = eps_quality(..., name, value)
  %
  % fit is the second output of any solver or of eps_round, or a cell array of them. truth gives
  % each row's true column, or 0. It is shared by a batch, or is a cell array.
  %
  % quality is a struct of columns, with a row for each fit. Below, an element is a row or a
  % column, and "the assignment" is a hard fit itself, or eps_round of a soft one.
  %
  %   objective       the sum of input times plan, without the corner
  %   optimum         the best objective of any assignment; similarities are maximised
  %   relative_error  how much worse the objective is, over abs(optimum). At an optimum of 0 it is
  %                   0 if the objective is 0 too, and otherwise infinite. Only a plan whose sums
  %                   miss 1 can make it negative.
  %   rounded_error   the same for the assignment
  %   agreement       the share of elements that make the same choice in the assignment as in
  %                   the optimum of eps_assign; 1 if the assignment ties with that optimum
  %   entropy         the mean over elements of -sum(p .* log(p)), where p is the element's row or
  %                   column of the plan; 0 for a hard fit
  %   residual        the fit's; 0 for a hard fit
  %   matched, deleted, inserted  the mass of pairs and of each edit; counts for a hard fit
  %
  % With a truth there are also:
  %
  %   precision  the share of the assignment's pairs that are true; NaN if it has none
  %   recall     the share of true pairs that it has; NaN if there are none
  %   f1         twice its true pairs, over its pairs plus all true pairs; NaN if both are 0
  %   brier      the mean over elements of sum((p - t) .^ 2), where t marks the true choice; from
  %              0 to 2. A true pair that the problem does not allow has p = 0.
  %
  % The options are threads and progress.
  %
  % Example:
  %   [~, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   quality = eps_quality(fit, [3 2])
  %
  % See also: eps_round, eps_regret, eps_plot.
  caller = 'eps_quality';
  require_argument(caller, nargin, 'fit');
  options = parse_arguments(caller, varargin, {'truth'}, ...
                            struct('truth', {{}}, 'threads', [], 'progress', []));
  known = ~isequal(options.truth, {});
  [fits, shape] = as_members(fit);
  truths = per_member(caller, 'truth', merge(known, options.truth, []), numel(fits));
  options = rmfield(options, 'truth');
  settings = check_options(caller, options);
  settings.batch = ~isempty(shape);
  work = @(who, k) prepare(who, fits{k}, known, truths{k}, options);
  [inputs, residuals] = each_member(caller, work, shape);
  names = {'objective', 'optimum', 'relative_error', 'rounded_error', 'agreement', 'entropy', ...
           'residual', 'matched', 'deleted', 'inserted', 'precision', 'recall', 'f1', 'brier'};
  if ~settings.batch
    results = call_core(caller, 'quality', settings, inputs);
    results.residual = residuals;
  elseif isempty(fits)
    results = cell2struct(cell(numel(names), 0), names);
  else
    results = call_core(caller, 'quality', settings, [inputs{:}]);
    [results.residual] = residuals{:};
  end
  for name = names(1:end - 4 * ~known)
    quality.(name{1}) = reshape([results.(name{1})], [], 1);
  end
end

function [inputs, residual] = prepare(caller, fit, known, truth, options)
  soft = isfield(fit, 'plan');
  require_fit(caller, fit, merge(soft, {'residual'}, {'row_to_col'}), 'a solver');
  [problem, settings] = reopen_problem(caller, fit.problem, options);
  flag = @(name) isfield(settings, name) && isequal(settings.(name), 1);
  meaning = merge(isfield(settings, 'method') || flag('similarity'), 0, 1 + flag('maximize'));
  % The MEX function takes a logical for what is absent.
  inputs = [problem; {meaning; false; false; false; flag('most')}];
  residual = 0;
  if soft
    [inputs{8}, residual] = plan_of(caller, fit, problem, settings);
  else
    inputs{9} = fit.row_to_col;
  end
  if known
    inputs{10} = as_truth(caller, truth, problem_size(problem));
  end
end

function truth = as_truth(caller, truth, dim)
  if ~isnumeric(truth) || ~isreal(truth) || sum(size(truth) > 1) > 1
    refuse(caller, '`truth` must be a vector of column numbers. It is %s.', describe(truth));
  elseif numel(truth) ~= dim(1)
    refuse(caller, '`truth` has length %d. Give one entry for each row (%d).', ...
           numel(truth), dim(1));
  end
  truth = full(double(truth));
  bad = find(truth < 0 | truth > dim(2) | truth ~= fix(truth), 1);
  if ~isempty(bad)
    refuse(caller, '`truth(%d)` is %.15g. It must be a column from 1 to %d, or 0 for none.', ...
           bad, truth(bad), dim(2));
  end
end
