function [i, j] = plan_places(problem)
  % The row and column of each cell in the plan of listed pairs, in the core's order.
  [rows, cols, dim] = problem{4:6};
  ends = cumsum([accumarray(cols, 1, [dim(2), 1]); dim(1)] + 1);
  i = repmat(dim(1) + 1, ends(end), 1);
  i((1:numel(rows))' + cols - 1) = rows;
  i(end - dim(1):end - 1) = 1:dim(1);
  j = lookup(ends, (0:ends(end) - 1)') + 1;
end
