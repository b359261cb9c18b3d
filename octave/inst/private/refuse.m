function refuse(caller, template, varargin)
  % Raises epsassign:input.
  error('epsassign:input', ['%s: ', template], caller, varargin{:});
end
