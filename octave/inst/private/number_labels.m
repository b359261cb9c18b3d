function [x_block, y_block] = number_labels(labels, counts, names)
  % Equal numbers for equal labels, whatever their class. Each argument has an entry for each side.
  x_block = [];
  y_block = [];
  if all(cellfun(@isempty, labels))
    return
  end
  for side = 1:2
    labels{side} = as_labels(labels{side}, counts(side), names{side});
  end
  texts = cell(1, 2);
  for side = 1:2
    [distinct, ~, places] = unique(labels{side});
    texts{side} = label_text(distinct(:), iscell(labels{3 - side}));
    labels{side} = places(:);
  end
  known = unique([texts{1}; texts{2}]);
  [~, x_numbers] = ismember(texts{1}, known);
  [~, y_numbers] = ismember(texts{2}, known);
  sides = ismember(known, texts{1}) + 2 * ismember(known, texts{2});
  epsassign_mex('doubt_spellings', known, sides);
  x_block = x_numbers(labels{1});
  y_block = y_numbers(labels{2});
end

function own = as_labels(own, count, name)
  if isa(own, 'categorical') || ischar(own) && size(own, 1) == count
    own = cellstr(own);
  elseif ischar(own)
    own = cellstr(own(:));
  end
  own = own(:);
  if ~iscellstr(own) && ~((isnumeric(own) || islogical(own)) && ~any(isnan(own)))
    error('epsassign:input', ...
          'eps_points: `%s` must be numbers without NaN, or a cell array of text.', name);
  elseif numel(own) ~= count
    error('epsassign:input', ...
          'eps_points: `%s` has length %d. Give one label for each point (%d).', name, ...
          numel(own), count);
  end
end

function texts = label_text(distinct, other_is_text)
  % Beside numbers, text that reads as a number becomes that number, unless two would then merge.
  if ~iscell(distinct)
    texts = arrayfun(@number_text, distinct, 'UniformOutput', false);
    return
  end
  texts = distinct;
  if ~other_is_text
    numbers = str2double(distinct);
    readable = ~cellfun(@isempty, regexp(distinct, '^[-+.0-9eE]+$', 'once')) & ~isnan(numbers);
    if numel(unique(numbers(readable))) == sum(readable)
      texts(readable) = arrayfun(@number_text, numbers(readable), 'UniformOutput', false);
    end
  end
end

function text = number_text(number)
  % The fewest digits that tell it from its neighbours in its own type.
  if number == round(number) && abs(number) < 1e18
    text = sprintf('%d', int64(number));
    return
  end
  for digits = [6, 15, 17]
    text = sprintf('%.*g', digits, number);
    if cast(str2double(text), class(number)) == number
      return
    end
  end
end
