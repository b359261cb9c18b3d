# Whether a plan's masses can be read as chances.

cells_with_outcomes <- function(fit, known) {
  truth <- known$truth
  size <- problem_size(fit$problem)
  cells <- plan_cells(fit)
  true_col <- replace(truth, is.na(truth), size[2] + 1)
  right <- ifelse(cells$row > size[1], !cells$col %in% truth,
                  cells$col == true_col[cells$row])
  cbind(mass = cells$mass, right = right)
}

eps_calibration <- function(fit, truth, bins = 10, level = 0.95) {
  if (missing(truth) || is.null(truth)) raise("input", "`truth` is missing.")
  bins <- as_whole(bins, "bins", 1, 1e6)
  tail <- (1 - as_level(level)) / 2
  cells <- do.call(rbind, c(list(matrix(0, 0, 2)),
                            with_each_truth(fit, truth, cells_with_outcomes)))
  bin <- pmin(ceiling(cells[, 1] * bins), bins)
  sums <- unname(rowsum(cbind(cells, rep(1, nrow(cells))), bin))
  right <- sums[, 2]
  count <- sums[, 3]
  used <- sort(unique(bin))
  structure(data.frame(
    from = (used - 1) / bins, to = used / bins, cells = count,
    mass = sums[, 1] / count, observed = right / count,
    lower = stats::qbeta(tail, right, count - right + 1),
    upper = stats::qbeta(1 - tail, right + 1, count - right)
  ), class = c("eps_calibration", "data.frame"))
}

plot.eps_calibration <- function(x, xlab = "Mass in the plan",
                                 ylab = "Share that is true", ...) {
  graphics::plot(0:1, 0:1, type = "n", xlab = xlab, ylab = ylab, las = 1, ...)
  graphics::abline(0, 1, lty = 2, col = "grey50")
  draw_intervals(x$mass, x$observed, x$lower, x$upper, 1)
  if (nrow(x) > 0) {
    graphics::mtext(prettyNum(x$cells, big.mark = ","), at = x$mass, cex = 0.6,
                    col = "grey30")
  }
  invisible(x)
}
