function problem = as_problem(caller, x, deletion, insertion, reading)
  % One problem as the MEX function takes it: {values; deletion; insertion; i; j; form}, where form
  % is [n, m] for listed pairs, true for a bordered matrix and false for a plain one. A full double
  % array is not copied. `reading` says what a sparse matrix holds: 'costs', 'similarities', or
  % for 'full' whatever full(x) does.
  listed = isscalar(x) && all(isfield(x, {'i', 'j', 'value', 'dim'}));
  if ~listed && (~is_numbers(x) || ~ismatrix(x))
    refuse(caller, '`x` must be a real numeric matrix. It is %s.', describe(x));
  elseif listed && ~are_whole_pairs(x)
    refuse(caller, '`x` is damaged. Make it again with eps_pairs.');
  elseif issparse(x) && strcmp(reading, 'costs')
    refuse(caller, ['The zeros of a sparse `x` could mean free or forbidden. Use full(x) if ', ...
                    'they are costs, or eps_pairs(x) to allow only the stored pairs.']);
  end
  absent = [isequal(size(deletion), [0, 0]), isequal(size(insertion), [0, 0])];
  bordered = all(absent) && ~listed;
  if ~bordered && any(absent & (listed | size(x) > 0))
    refuse(caller, 'Give both `deletion` and `insertion`, or neither if they border `x`.');
  end
  if issparse(x) && strcmp(reading, 'similarities') && ~isempty(x)
    if bordered
      if ~any(x(end, end) == [0, 1]) && ~isnan(x(end, end))
        give_warnings(caller, struct('notes', 1), struct());
      end
      deletion = x(1:end - 1, end);
      insertion = x(end, 1:end - 1);
      x = x(1:end - 1, 1:end - 1);
    end
    x = pairs_of_sparse(x);
  end
  edits = {as_edit(caller, 'deletion', deletion); as_edit(caller, 'insertion', insertion)};
  if isstruct(x)
    problem = [{x.value}; edits; {x.i; x.j; x.dim}];
  else
    problem = [{full(double(x))}; edits; {[]; []; bordered}];
  end
end

function edit = as_edit(caller, name, edit)
  if ~is_numbers(edit) || sum(size(edit) > 1) > 1
    refuse(caller, '`%s` must be a real number or vector. It is %s.', name, describe(edit));
  end
  edit = full(double(edit));
end

function whole = are_whole_pairs(x)
  parts = {x.i, x.j, x.value, x.dim};
  lengths = [repmat(numel(x.value), 1, 3), 2];
  in_range = @(k, least, most) all(k >= least & k <= most & k == fix(k));
  whole = all(cellfun('isclass', parts, 'double') & cellfun('isreal', parts) & ...
              ~cellfun(@issparse, parts) & cellfun('numel', parts) == lengths) && ...
    (isempty(x.i) || (iscolumn(x.i) && iscolumn(x.j))) && isrow(x.dim) && ...
    in_range(x.dim, 0, 2^31) && in_range(x.i, 1, x.dim(1)) && in_range(x.j, 1, x.dim(2)) && ...
    issorted(x.j(:));
end
