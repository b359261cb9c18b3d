function [converted, offset] = convert(caller, to_cost, x, given)
  % Both directions of the paper's conversion.
  if numel(given) == 2 && isnumeric(given{1}) && ischar(given{2}) && ~strcmpi(given{2}, 'split')
    given = {given{1}, 'split', given{2}};
  end
  options = parse_arguments(caller, given, {'shift'}, struct('shift', [], 'split', 'both'));
  settings = check_options(caller, options);
  settings.to_cost = to_cost;
  problem = as_problem(caller, x, [], [], merge(to_cost, 'full', 'costs'));
  result = call_core(caller, 'convert', settings, problem);
  converted = result.matrix;
  offset = result.offset;
end
