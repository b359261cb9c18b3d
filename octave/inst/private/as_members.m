function [members, shape] = as_members(x)
  % A row of the members of a cell array or 3-D array. For anything else `shape` is [].
  shape = [];
  members = {x};
  if iscell(x)
    shape = size(x);
    members = reshape(x, 1, []);
  elseif (isnumeric(x) || islogical(x)) && ndims(x) == 3
    shape = [1, size(x, 3)];
    members = reshape(mat2cell(x, size(x, 1), size(x, 2), ones(shape)), shape);
  end
end
