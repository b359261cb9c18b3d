function give_warnings(caller, results, settings)
  % One warning of each kind, however many members of a batch earned it.
  % The bits of `notes` are those of src/gateway.h.
  notes = [results.notes];
  for bit = [1, 2, 8, 4, 16]
    noted = find(bitand(notes, bit));
    if isempty(noted)
      continue
    end
    place = caller;
    if isfield(settings, 'batch') && settings.batch
      place = member_caller(caller, noted(1));
    end
    if numel(noted) > 1
      place = sprintf('%s, and %d more', place, numel(noted) - 1);
    end
    [kind, text] = explain(bit, results(noted(1)), settings);
    warning(['epsassign:', kind], '%s: %s', place, text);
  end
end

function [kind, text] = explain(bit, result, settings)
  kind = 'not_converged';
  switch bit
    case 1
      kind = 'corner';
      text = ['The corner of `x` is not 0, 1 or NaN, yet its last column is read as deletions ', ...
              'and its last row as insertions. If `x` holds only pairs, give `deletion` and ', ...
              '`insertion`.'];
    case 2
      kind = 'support';
      text = ['`x` lacks total support: some positive cells are in no assignment, so the plan ', ...
              'leaves them at 0. eps_check lists them.'];
    case 4
      text = sprintf(['No convergence: the residual is %.3g after %d iterations, above ', ...
                      '`tol` = %g. Raise `max_iter` or `tol`.'], ...
                     result.residual, result.iterations, settings.tol);
    case 8
      text = sprintf(['`temperature` is too small for the precision of the costs, so the plan ', ...
                      'is for %.3g instead. For the limit at 0, use eps_assign.'], ...
                     result.temperature);
    case 16
      text = ['The fit or its gradient has not converged, so the gradient is approximate. ', ...
              'Solve again with a larger `max_iter`.'];
  end
end
