## Every copy of a struct with one field, at any depth, removed or replaced.
%!function copies = damaged_copies(record)
%!  copies = {};
%!  for name = fieldnames(record)'
%!    field = record.(name{1});
%!    values = {[], NaN, 'a', -1, 1e9, 1i, {1}, true, int8(1), struct('a', {1, 2})};
%!    if isstruct(field)
%!      values = [values, damaged_copies(field)];
%!    elseif isnumeric(field)
%!      values = [values, {field(2:end), flip(field), [field, field], -field, field', ...
%!                         sparse(field)}];
%!    end
%!    copies = [copies, {rmfield(record, name{1})}, ...
%!              cellfun(@(value) setfield(record, name{1}, value), values, 'UniformOutput', false)];
%!  end
%!endfunction

%!test
%! warning('off', 'all', 'local');
%! C = [4 1 3 2; 2 0 5 3; 1 2 2 0];
%! listed = eps_pairs([1 2 1], [1 2 3], [4 1 3]);
%! [~, fits{1}] = eps_assign(listed, 2, 2);
%! [~, fits{2}] = eps_soft(listed, 2, 2, 1);
%! [~, fits{3}] = eps_sinkhorn(C, 'plan', false);
%! hard = {@eps_regret, @(fit) eps_quality(fit, [3 2])};
%! soft = {@eps_round, @eps_quality, @(fit) eps_grad({fit, fit}, C), ...
%!         @(fit) eps_soft(C, 1, 'init', fit), @(fit) eps_sinkhorn(C, 'init', fit)};
%! foreign = {};
%! for k = 1:3
%!   copies = damaged_copies(fits{k});
%!   assert(numel(copies) > 100);
%!   for use = merge(k == 1, hard, soft)
%!     for fit = copies
%!       try
%!         use{1}(fit{1});
%!       catch failure
%!         if ~strncmp(failure.identifier, 'epsassign:', 10)
%!           foreign{end + 1} = [func2str(use{1}), ': ', failure.message];
%!         end
%!       end
%!     end
%!   end
%! end
%! assert(isempty(foreign), '%s\n', unique(foreign){:});
