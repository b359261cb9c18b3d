function [problem, settings] = reopen_problem(caller, record, options)
  % The inputs and settings of a fit's `problem`, with `options` laid over them.
  stored = rmfield(record, {'x', 'deletion', 'insertion', 'solver', 'format_version'});
  for name = fieldnames(options)'
    if ~isempty(options.(name{1}))
      stored.(name{1}) = options.(name{1});
    end
  end
  settings = check_options(caller, stored);
  problem = as_problem(caller, record.x, record.deletion, record.insertion, 'full');
end
