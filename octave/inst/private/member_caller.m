function caller = member_caller(caller, k)
  % What begins a message about one member of a batch.
  caller = sprintf('%s: Problem %d of the batch', caller, k);
end
