function text = describe(value)
  % A value as an error message shows it.
  if ischar(value) && isrow(value)
    text = ['''', value, ''''];
  elseif (isnumeric(value) || islogical(value)) && isscalar(value)
    text = mat2str(full(value));
  else
    shape = sprintf('%dx', size(value));
    kind = class(value);
    if isnumeric(value) && ~isreal(value)
      kind = ['complex ', kind];
    end
    text = sprintf('a %s %s', shape(1:end - 1), kind);
  end
end
