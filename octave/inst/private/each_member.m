function [first, second] = each_member(caller, work, shape)
  % Calls work(caller, k) for each member, and gathers two outputs in cell arrays of size `shape`.
  % For one problem alone, `shape` is [] and they are returned bare.
  if isempty(shape)
    [first, second] = work(caller, 1);
    return
  end
  first = cell(shape);
  second = cell(shape);
  for k = 1:prod(shape)
    [first{k}, second{k}] = work(member_caller(caller, k), k);
  end
end
