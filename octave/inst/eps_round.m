function [row_to_col, rounded] = eps_round(fit, varargin)
  % EPS_ROUND  The hard matching that a soft plan points to.
  %
  %   [row_to_col, rounded] = eps_round(fit)
  %   [row_to_col, rounded] = eps_round(fit, name, value)
  %
  % fit is the second output of eps_soft or eps_sinkhorn. The result has the most elements
  % expected right under its plan: a pair weighs twice its mass, a deletion or insertion once.
  % rounded has row_to_col, col_to_row, objective (on the input) and problem.
  %
  % A cell array of fits gives a cell array. The options are threads and progress.
  %
  % Example:
  %   [~, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   row_to_col = eps_round(fit)
  %
  % See also: eps_soft, eps_sinkhorn, eps_assign.
  caller = 'eps_round';
  require_argument(caller, nargin, 'fit');
  options = parse_arguments(caller, varargin, {}, struct('threads', [], 'progress', []));
  [fits, shape] = as_members(fit);
  [row_to_col, rounded] = each_member(caller, @(who, k) round_fit(who, fits{k}, options), shape);
end

function [row_to_col, rounded] = round_fit(caller, fit, options)
  require_fit(caller, fit, {'plan', 'residual', 'converged'}, 'eps_soft or eps_sinkhorn');
  [problem, settings] = reopen_problem(caller, fit.problem, options);
  costs = isfield(settings, 'temperature');
  plan = plan_of(caller, fit, problem, settings);
  rounded = call_core(caller, 'round', settings, [problem; {plan}]);
  rounded.problem = problem_record(problem, 'solver', 'round', ...
                                   'maximize', ~costs || settings.maximize, 'similarity', ~costs);
  row_to_col = rounded.row_to_col;
end
