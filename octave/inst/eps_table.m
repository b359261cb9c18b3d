function listed = eps_table(varargin)
  % EPS_TABLE  A result as a struct of columns.
  %
  %   listed = eps_table(x)
  %   listed = eps_table(x, least)
  %
  % x is any fit, a cell array of fits, or listed pairs from eps_pairs. The pairs come first, by
  % row, then the deletions, then the insertions. The columns are:
  %   type                'pair', 'deletion' or 'insertion'
  %   row, col            positions, with 0 for the other end of a deletion or an insertion
  %   row_name, col_name  empty, since only R's matrices have names
  %   cost                the value of that cell of the problem
  %   mass                for a soft fit, whose cells are listed if they have at least `least`
  %                       (1e-6 by default), and for a rounded one
  %   member              for a cell array, the position of the fit
  %   group               for a fit of eps_groups, which lists only its pairs
  %   error               for probabilities that are not all exact, the error of the row
  %
  % Example:
  %   [~, fit] = eps_soft([4 1 3 2; 2 0 5 3; 1 2 2 0], 0.5);
  %   listed = eps_table(fit, 0.2)
  %
  % See also: eps_assign, eps_soft, eps_round.
  numbers = epsassign_mex('eps_table', varargin{:});
  types = {'pair'; 'deletion'; 'insertion'};
  unnamed = repmat({''}, size(numbers.row));
  listed = struct('type', {types(1 + (numbers.col == 0) + 2 * (numbers.row == 0))}, ...
                  'row', numbers.row, 'col', numbers.col, ...
                  'row_name', {unnamed}, 'col_name', {unnamed});
  for name = fieldnames(rmfield(numbers, {'row', 'col'}))'
    listed.(name{1}) = numbers.(name{1});
  end
end
