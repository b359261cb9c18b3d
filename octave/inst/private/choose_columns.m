function [used, fields] = choose_columns(x, y, caliper, use)
  % The columns that make the distance, and the fields that points keep for `caliper` and `use`.
  width = size(x, 2);
  used = 1:width;
  fields = {};
  if isempty(caliper) && isempty(use)
    return
  elseif ~(isnumeric(x) || islogical(x)) || ~(isnumeric(y) || islogical(y)) || ...
         ~isreal(x) || ~isreal(y) || ~ismatrix(x) || ~ismatrix(y) || size(y, 2) ~= width
    refuse('`x` and `y` must be real matrices with the same columns.');
  end
  if islogical(use) && numel(use) == width
    used = find(use(:)');
  elseif isnumeric(use) && all(ismember(use(:), used)) && numel(unique(use)) == numel(use)
    used = [double(use(:)'), used(isempty(use) & used > 0)];
  else
    refuse(sprintf('`use` must name columns from 1 to %d, each once.', width));
  end
  [~, places] = ismember(1:width, used);
  fields = {'columns', places};
  if isempty(caliper)
    return
  elseif ~isnumeric(caliper) || numel(caliper) ~= width || ~all(caliper(:) >= 0)
    refuse(sprintf(['`caliper` must have one value for each of the %d columns, none negative, ', ...
                    'and Inf for no limit.'], width));
  end
  limited = find(isfinite(caliper(:)'));
  sides = {full(double(x(:, limited))), full(double(y(:, limited)))};
  names = 'xy';
  for side = 1:2
    [k, column] = find(~isfinite(sides{side}), 1);
    if ~isempty(k)
      refuse(sprintf('`%s(%d, %d)` must be finite, since its column has a caliper.', ...
                     names(side), k, limited(column)));
    end
  end
  fields = [fields, {'caliper', full(double(caliper(limited))), 'x_caliper', sides{1}, ...
                     'y_caliper', sides{2}}];
end

function refuse(text)
  error('epsassign:input', 'eps_points: %s', text);
end
