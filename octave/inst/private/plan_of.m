function [cells, residual] = plan_of(caller, fit, problem, settings)
  % The plan of a soft fit as the MEX function reads it, formed now if the fit has none.
  if isempty(fit.plan)
    settings.backend = 0;
    state = fit_state(fit, isfield(settings, 'temperature'));
    fit = call_core(caller, 'soft', settings, [problem; state]);
    cells = fit.plan;
  else
    cells = as_plan_cells(caller, 'fit.plan', fit.plan, problem);
  end
  residual = fit.residual;
  if ~isa(residual, 'double') || ~isscalar(residual)
    refuse(caller, '`fit.residual` is damaged.');
  end
end
