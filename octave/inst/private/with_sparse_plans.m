function results = with_sparse_plans(results, field, problems)
  % The MEX function gives the plan or gradient of listed pairs as a bare vector.
  for k = find(is_listed(problems))
    [i, j] = plan_places(problems(:, k));
    results(k).(field) = sparse(i, j, results(k).(field), i(end), j(end));
  end
end
