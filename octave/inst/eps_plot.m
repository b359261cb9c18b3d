function images = eps_plot(fit)
  % EPS_PLOT  Draw a plan as a heat map, with its deletions and insertions set apart.
  %
  %   eps_plot(fit)
  %   eps_plot(X)
  %   images = eps_plot(...)
  %
  % fit is the second output of a solver, and X is an (n+1)x(m+1) plan. The colour follows the
  % square root of the mass. Beyond 125 rows or columns, each square shows the largest mass in a
  % block of cells, so that no pair is lost between pixels, and the borders show the share of its
  % rows that are deleted, or of its columns that are inserted. A small plan shows its numbers.
  %
  % It draws in the current axes. images has the handles of the pairs, deletions and insertions.
  %
  % Example:
  %   eps_plot(eps_soft(eps_random(5, 5, 1, 1), 0.1, 'maximize', true))
  %
  % See also: eps_soft, eps_quality.
  if nargin < 1
    refuse('`fit` is missing. See "help eps_plot".');
  end
  [i, j, mass, dim] = plan_cells(fit);
  if any(dim < 1)
    refuse('There is nothing to draw, since a side of the problem is empty.');
  end
  squares = ceil(dim ./ ceil(dim / 125));
  square = @(k, side) ceil(k * squares(side) / dim(side)) .* (k <= dim(side)) + ...
    (squares(side) + 1) * (k > dim(side));
  shown = accumarray([square(i, 1), square(j, 2)], mass, squares + 1, @max);
  total = accumarray([square(i, 1), square(j, 2)], mass, squares + 1);
  shown(1:end - 1, end) = total(1:end - 1, end) ./ accumarray(square((1:dim(1))', 1), 1);
  shown(end, 1:end - 1) = total(end, 1:end - 1) ./ accumarray(square((1:dim(2))', 2), 1)';
  shown(end, end) = 0;

  % Where each part begins and ends, along the rows and along the columns.
  thickness = max(1, dim / 20);
  inner = [0.5, 0.5; dim + 0.5];
  strip = inner(2, :) + thickness .* [0.35; 1.35];
  ax = newplot();
  handles = [draw(ax, shown(1:end - 1, 1:end - 1), inner(:, 1), inner(:, 2)), ...
             draw(ax, shown(1:end - 1, end), inner(:, 1), strip(:, 2)), ...
             draw(ax, shown(end, 1:end - 1), strip(:, 1), inner(:, 2))];
  middle = mean(strip);
  [row_ticks, row_labels] = ticks_along(dim(1), middle(1), 'inserted');
  [col_ticks, col_labels] = ticks_along(dim(2), middle(2), 'deleted');
  largest = max([shown(:); realmin()]);
  set(ax, 'xlim', [0.5, strip(2, 2)], 'ylim', [0.5, strip(2, 1)], 'ydir', 'reverse', ...
      'clim', [0, sqrt(largest)], 'xtick', col_ticks, 'xticklabel', col_labels, ...
      'ytick', row_ticks, 'yticklabel', row_labels, 'ticklength', [0, 0]);
  xlabel(ax, 'column');
  ylabel(ax, 'row');
  if all(dim <= 12)
    write_masses(ax, shown, [1:dim(1), middle(1)], [1:dim(2), middle(2)]);
  end
  colormap(ax, interp1([0; 0.5; 1], [0.95 0.96 0.98; 0.42 0.62 0.82; 0.05 0.15 0.4], ...
                       linspace(0, 1, 64)));
  levels = largest * [0, 0.04, 0.25, 0.5, 1];
  set(colorbar(ax), 'ytick', sqrt(levels), ...
      'yticklabel', arrayfun(@(level) sprintf('%.2g', level), levels, 'UniformOutput', false));
  if nargout > 0
    images = handles;
  end
end

function refuse(message)
  error('epsassign:input', 'eps_plot: %s', message);
end

function [i, j, mass, dim] = plan_cells(fit)
  % The cells that have mass, as columns. Row n + 1 and column m + 1 hold the edits.
  if isstruct(fit)
    [cells, dim] = epsassign_mex('eps_plot', fit, 0);
    i = cells.row + (dim(1) + 1) * (cells.row == 0);
    j = cells.col + (dim(2) + 1) * (cells.col == 0);
    mass = ones(size(i));
    if isfield(fit, 'plan')
      mass = cells.mass;
    end
    return
  end
  if ~(isnumeric(fit) || islogical(fit)) || ~isreal(fit) || ~ismatrix(fit)
    refuse('Give a fit or a plan.');
  end
  [i, j, mass] = find(fit);
  [i, j, mass, dim] = deal(i(:), j(:), double(mass(:)), size(fit) - 1);
  if ~all(mass > 0 & mass < Inf)
    refuse('A plan must hold finite numbers, none negative.');
  end
end

function handle = draw(ax, shown, rows_span, cols_span)
  % An image is placed by the centres of its first and last pixels, so it needs two each way.
  shown = repmat(shown, 1 + (size(shown) == 1));
  centres = @(span, count) span' + diff(span) / count * [0.5, -0.5];
  handle = image('parent', ax, 'cdata', sqrt(shown), 'cdatamapping', 'scaled', ...
                 'ydata', centres(rows_span, size(shown, 1)), ...
                 'xdata', centres(cols_span, size(shown, 2)));
end

function [places, labels] = ticks_along(count, strip, name)
  places = 1:min(count, 12);
  if count > 12
    steps = [1, 2, 5, 10] * 10^floor(log10(count / 6));
    step = steps(find(steps >= count / 6, 1));
    places = [1, step:step:0.93 * count];
  end
  labels = [arrayfun(@num2str, places, 'UniformOutput', false), {name}];
  places = [places, strip];
end

function write_masses(ax, shown, row_places, col_places)
  [i, j] = find(shown >= 0.005);
  for k = 1:numel(i)
    mass = shown(i(k), j(k));
    text(col_places(j(k)), row_places(i(k)), sprintf('%.2f', mass), 'parent', ax, ...
         'fontsize', min(9, 70 / size(shown, 2)), ...
         'horizontalalignment', 'center', 'color', [1, 1, 1] * (mass > 0.35 * max(shown(:))));
  end
end
