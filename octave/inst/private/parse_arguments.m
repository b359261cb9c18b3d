function options = parse_arguments(caller, given, positional, options)
  % Lays the arguments over the defaults in `options`. Those before the first string take the
  % names in `positional`. The rest are name/value pairs, in any case.
  leading = find([cellfun('isclass', given, 'char'), true], 1) - 1;
  if leading > numel(positional)
    refuse(caller, 'Expected the name of an option, not %s.', ...
           describe(given{numel(positional) + 1}));
  end
  for k = 1:leading
    options.(positional{k}) = given{k};
  end
  for k = leading + 1:2:numel(given)
    name = given{k};
    if ~ischar(name) || ~isrow(name) || ~isfield(options, lower(name))
      refuse(caller, '%s is not an option. The options are %s.', describe(name), ...
             strjoin(fieldnames(options)', ', '));
    elseif k == numel(given)
      refuse(caller, 'The option `%s` has no value.', name);
    end
    options.(lower(name)) = given{k + 1};
  end
end
