function gradient = eps_grad(fit, g, varargin)
  % EPS_GRAD  The gradient of a weighted sum of a soft plan by its input.
  %
  %   gradient = eps_grad(fit, g)
  %   gradient = eps_grad(fit, g, name, value)
  %
  % fit is the second output of eps_soft or eps_sinkhorn, and g is shaped like its plan. The
  % result is the gradient of sum(g(:) .* fit.plan(:)), with the deletions in its last column and
  % the insertions in its last row. It is 0 in the corner and in forbidden cells.
  %
  % A cell array of fits gives a cell array, with g shared, in a cell array or in a 3-D array.
  %
  % Options: backend (by default the fit's), threads and progress.
  %
  % Example:
  %   [X, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   target = [0 1 0 0; 1 0 0 0; 0 0 1 1];
  %   gradient = eps_grad(fit, 2 * (X - target))
  %
  % See also: eps_soft, eps_sinkhorn.
  caller = 'eps_grad';
  require_argument(caller, nargin, 'fit');
  require_argument(caller, nargin - 1, 'g');
  options = parse_arguments(caller, varargin, {}, ...
                            struct('backend', [], 'threads', [], 'progress', []));
  [fits, shape] = as_members(fit);
  [weights, listed] = as_members(g);
  weights = per_member(caller, 'g', merge(isempty(listed), g, weights), numel(fits));
  [inputs, records] = each_member(caller, @(who, k) prepare(who, fits{k}, weights{k}), shape);
  if isempty(shape)
    gradient = differentiate(caller, inputs, records, options, false){1};
  elseif numel(fits) > 1 && isequal(shared_settings(records){:})
    gradient = reshape(differentiate(caller, [inputs{:}], records{1}, options, true), shape);
  else
    % One trip into the core has one set of options.
    alone = @(who, k) deal(differentiate(who, inputs{k}, records{k}, options, false){1}, []);
    gradient = each_member(caller, alone, shape);
  end
end

function [inputs, record] = prepare(caller, fit, g)
  require_fit(caller, fit, {'plan', 'converged'}, 'eps_soft or eps_sinkhorn');
  record = fit.problem;
  problem = as_problem(caller, record.x, record.deletion, record.insertion, 'full');
  inputs = [problem; fit_state(fit, isfield(record, 'temperature'))
            {as_plan_cells(caller, 'g', g, problem); fit.converged}];
end

function keys = shared_settings(records)
  keys = cell(size(records));
  for k = 1:numel(records)
    own = merge(isfield(records{k}, 'temperature'), 'temperature', 'method');
    shared = struct2cell(rmfield(records{k}, {'x', 'deletion', 'insertion', own}));
    keys{k} = sprintf('%.17g ', shared{:});
  end
end

function gradients = differentiate(caller, inputs, record, options, batch)
  [~, settings] = reopen_problem(caller, record, options);
  settings.batch = batch;
  results = with_sparse_plans(call_core(caller, 'grad', settings, inputs), 'gradient', inputs);
  gradients = {results.gradient};
end
