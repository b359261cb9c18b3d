function settings = check_options(caller, options)
  % The options in the form that the MEX function reads. A choice becomes its position from 0,
  % as in the core's enums.
  settings = struct();
  largest = double(intmax('int32')) - 1;
  for field = fieldnames(options)'
    name = field{1};
    value = options.(name);
    switch name
      case {'threads', 'shift', 'progress'}
        if isnumeric(value) && isempty(value)
          continue
        end
      case {'deletion', 'insertion', 'init'}
        continue
    end
    switch name
      case 'method'
        value = choice(caller, name, value, {'auto', 'd1d2', 'sp'});
      case 'backend'
        value = choice(caller, name, value, {'cpu', 'cuda'});
      case 'split'
        value = choice(caller, name, value, {'both', 'deletion', 'insertion'});
      case {'simplify', 'plan', 'maximize', 'progress', 'most'}
        valid = isscalar(value) && (islogical(value) || is_number(value)) && any(value == [0, 1]);
        require(caller, name, value, valid, 'true or false');
      case {'tol', 'low', 'h'}
        require(caller, name, value, is_number(value) && value >= 0, ...
                'one finite number that is not negative');
      case 'temperature'
        require(caller, name, value, is_number(value) && value > 0, 'one positive finite number');
      case {'shift', 'costUnmatched'}
        require(caller, name, value, is_number(value), 'one finite number');
      case {'max_iter', 'k'}
        if isnumeric(value) && isreal(value) && isscalar(value) && value > largest
          value = largest;
        end
        whole(caller, name, value, 1, largest);
      case 'threads'
        whole(caller, name, value, 1, largest);
      case {'n', 'm'}
        whole(caller, name, value, 0, largest);
      case 'seed'
        whole(caller, name, value, -flintmax(), flintmax());
    end
    settings.(name) = full(double(value));
  end
end

function answer = is_number(value)
  answer = isnumeric(value) && isreal(value) && isscalar(value) && isfinite(value);
end

function require(caller, name, value, valid, wanted)
  if ~valid
    refuse(caller, '`%s` must be %s. It is %s.', name, wanted, describe(value));
  end
end

function whole(caller, name, value, least, most)
  valid = is_number(value) && value == fix(value) && value >= least && value <= most;
  require(caller, name, value, valid, sprintf('one whole number from %d to %d', least, most));
end

function position = choice(caller, name, value, choices)
  require(caller, name, value, ischar(value) && isrow(value) && any(strcmpi(value, choices)), ...
          ['one of', sprintf(' ''%s''', choices{:})]);
  position = find(strcmpi(value, choices)) - 1;
end
