function listed = is_listed(problems)
  listed = ~cellfun('islogical', problems(6, :));
end
