function assert_refusal(call, text, kind)
  % `call` must raise epsassign:kind with `text` in its message.
  if nargin < 3
    kind = 'input';
  end
  try
    call();
  catch failure
    assert(failure.identifier, ['epsassign:', kind]);
    assert(~isempty(strfind(failure.message, text)), '%s', failure.message);
    return
  end
  error('%s raised no error', func2str(call));
end
