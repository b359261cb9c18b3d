function answer = is_numbers(value)
  % Whether double(value) means what `value` does.
  answer = (isnumeric(value) || islogical(value)) && isreal(value);
end
