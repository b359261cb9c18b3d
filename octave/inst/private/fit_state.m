function state = fit_state(fit, costs)
  % The rows, columns and temperature of a soft fit, or else what the MEX function will refuse.
  state = {false; false; 0};
  if ~isscalar(fit)
    return
  elseif ~costs && all(isfield(fit, {'row_scaling', 'col_scaling'}))
    state = {fit.row_scaling; fit.col_scaling; 0};
  elseif costs && all(isfield(fit, {'row_potential', 'col_potential'}))
    state = {fit.row_potential; fit.col_potential; 0};
    if isfield(fit, 'problem') && isfield(fit.problem, 'temperature')
      state{3} = fit.problem.temperature;
    end
  end
end
