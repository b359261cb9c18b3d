function [x_block, y_block] = number_blocks(labels, counts, names)
  % As number_labels, for labels in several columns, all of which must agree.
  width = size(labels{1}, 2);
  several = width > 1 && all(cellfun(@(own) size(own, 1), labels) == counts) && ...
            ~any(cellfun(@ischar, labels));
  if ~several
    [x_block, y_block] = number_labels(labels, counts, names);
    return
  elseif size(labels{2}, 2) ~= width
    error('epsassign:input', 'eps_points: `x_block` and `y_block` must have the same columns.');
  end
  numbers = zeros(sum(counts), width);
  for k = 1:width
    [first, second] = number_labels({column_of(labels{1}, k), column_of(labels{2}, k)}, ...
                                    counts, names);
    numbers(:, k) = [first; second];
  end
  [~, ~, joint] = unique(numbers, 'rows');
  x_block = joint(1:counts(1));
  y_block = joint(counts(1) + 1:end);
  if all(counts > 0) && ~any(ismember(x_block, y_block))
    warning('epsassign:identifiers', ['eps_points: No row of `x_block` agrees with one of ', ...
                                      '`y_block` in every column, so no pair is allowed.']);
  end
end

function own = column_of(labels, k)
  % A cell array may hold text in one column and numbers in another.
  own = labels(:, k);
  if iscell(own) && all(cellfun(@(label) isnumeric(label) && isscalar(label), own))
    own = cell2mat(own);
  end
end
