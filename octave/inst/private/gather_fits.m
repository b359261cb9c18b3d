function [main, fits] = gather_fits(fits, field, records, shape)
  % A solver's two outputs from its struct array: bare for one problem, or else in cell arrays.
  if isempty(shape)
    fits.problem = records;
    main = fits.(field);
  else
    records = num2cell(records);
    [fits.problem] = records{:};
    main = reshape({fits.(field)}, shape);
    fits = reshape(num2cell(fits), shape);
  end
end
