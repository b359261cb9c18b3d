# A plan as a heat map.

most_squares <- 125

# Where the squares of one side lie, with the strip of edits after a gap.
side_layout <- function(count, labels, strip_name) {
  squares <- ceiling(count / ceiling(count / most_squares))
  thickness <- max(1, count / 20)
  strip <- count + 0.5 + thickness * c(0.35, 1.35)
  edges <- seq(0.5, count + 0.5, length.out = squares + 1)
  ticks <- if (count <= 30) seq_len(count) else pmax(1, pretty(c(1, count)))
  ticks <- ticks[count <= 30 | ticks <= 0.93 * count]
  named <- count <= 30 && !is.null(labels)
  list(
    members = tabulate(ceiling(seq_len(count) * squares / count), squares),
    square = function(k) pmin(ceiling(k * squares / count), squares + 1),
    from = c(edges[-length(edges)], strip[1]), to = c(edges[-1], strip[2]),
    ticks = c(ticks, mean(strip)),
    labels = c(if (named) labels[ticks] else sprintf("%.0f", ticks), strip_name)
  )
}

edited_shares <- function(mass, place, side, layout, last) {
  edits <- place[, 3 - side] == last[3 - side]
  squares <- factor(place[edits, side], seq_len(last[side] - 1))
  vapply(split(mass[edits], squares), sum, 0) / layout$members
}

# The largest mass in each square, so that no pair is lost between pixels. The
# borders show the share of a square's rows or columns that is edited.
square_masses <- function(cells, rows, cols) {
  shown <- matrix(0, length(rows$to), length(cols$to))
  rising <- order(cells$mass)
  place <- cbind(rows$square(cells$row), cols$square(cells$col))
  shown[place[rising, , drop = FALSE]] <- cells$mass[rising]
  last <- dim(shown)
  shown[-last[1], last[2]] <- edited_shares(cells$mass, place, 1, rows, last)
  shown[last[1], -last[2]] <- edited_shares(cells$mass, place, 2, cols, last)
  shown
}

mass_colours <- function(mass, largest) {
  ramp <- grDevices::colorRamp(c("#F2F5FA", "#6B9ED1", "#0D2666"))
  grDevices::rgb(ramp(sqrt(mass / largest)), maxColorValue = 255)
}

draw_squares <- function(shown, rows, cols, largest) {
  i <- row(shown)[-length(shown)]
  j <- col(shown)[-length(shown)]
  mass <- shown[-length(shown)]
  fill <- mass_colours(mass, largest)
  small <- all(dim(shown) <= 13)
  graphics::rect(cols$from[j], rows$from[i], cols$to[j], rows$to[i], col = fill,
                 border = if (small) "white" else NA)
  if (small) {
    graphics::text((cols$from + cols$to)[j] / 2, (rows$from + rows$to)[i] / 2,
                   ifelse(mass >= 0.005, sprintf("%.2f", mass), ""),
                   col = ifelse(mass > 0.35 * largest, "white", "black"),
                   cex = min(0.9, 0.8 / graphics::strwidth("0.00")))
  }
}

draw_colour_key <- function(largest) {
  right <- graphics::grconvertX(1, "npc", "lines") + c(0.8, 1.5)
  x <- graphics::grconvertX(right, "lines")
  height <- function(root) graphics::grconvertY(0.2 + 0.6 * root, "npc")
  roots <- seq(0, 1, length.out = 65)
  graphics::rect(x[1], height(roots[-65]), x[2], height(roots[-1]), xpd = NA,
                 col = mass_colours(roots[-1]^2, 1), border = NA)
  shares <- c(0, 0.04, 0.25, 0.5, 1)
  graphics::text(x[2], height(sqrt(shares)), sprintf("%.2g", largest * shares),
                 pos = 4, offset = 0.3, cex = 0.8, xpd = NA)
}

plot.eps_fit <- function(x, truth = NULL, ...) {
  if (!is.null(truth)) return(plot(eps_calibration(x, truth), ...))
  require_any_fit(x)
  size <- problem_size(x$problem)
  if (any(size < 1)) {
    raise("input", "There is nothing to draw, since a side of `x` is empty.")
  }
  rows <- side_layout(size[1], dimnames(x$problem$x)[[1]], "inserted")
  cols <- side_layout(size[2], dimnames(x$problem$x)[[2]], "deleted")
  shown <- square_masses(plan_cells(x), rows, cols)
  draw_plan(shown, rows, cols, ...)
  invisible(shown)
}

draw_plan <- function(shown, rows, cols, xlab = "Column", ylab = "Row", ...) {
  # Names stand across their axis, so the margin follows their length.
  room <- function(side) min(8, 1 + 0.4 * max(nchar(side$labels, "width")))
  margins <- c(room(cols), room(rows))
  before <- graphics::par(mar = c(margins + 1.3, 2.5, 4.2))
  on.exit(graphics::par(before))
  graphics::plot(NULL, xlim = c(0.5, max(cols$to)), ylim = c(max(rows$to), 0.5),
                 xaxs = "i", yaxs = "i", axes = FALSE, xlab = "", ylab = "",
                 ...)
  largest <- max(shown, .Machine$double.xmin)
  draw_squares(shown, rows, cols, largest)
  draw_colour_key(largest)
  graphics::mtext(cols$labels, 1, 0.4, at = cols$ticks, las = 2, cex = 0.8)
  graphics::mtext(rows$labels, 2, 0.4, at = rows$ticks, las = 1, cex = 0.8)
  graphics::title(xlab = xlab, line = margins[1])
  graphics::title(ylab = ylab, line = margins[2])
}
