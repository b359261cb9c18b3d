function values = per_member(caller, name, value, count)
  % A row with one for each member, from a cell array or from something that all share.
  if ~iscell(value)
    values = repmat({value}, 1, count);
  elseif numel(value) == count
    values = reshape(value, 1, []);
  else
    refuse(caller, '`%s` has %d cells, but the batch has %d problems.', name, numel(value), count);
  end
end
