# Whether a plan's masses can be read as chances.

choice_types <- c("pair", "deletion", "insertion")
bin_measures <- c("cells", "mass", "observed", "lower", "upper")

cells_with_outcomes <- function(fit, known) {
  truth <- known$truth
  size <- problem_size(fit$problem)
  cells <- plan_cells(fit)
  true_col <- replace(truth, is.na(truth), size[2] + 1)
  right <- ifelse(cells$row > size[1], !cells$col %in% truth,
                  cells$col == true_col[cells$row])
  cbind(mass = cells$mass, right = right,
        type = 1 + (cells$col > size[2]) + 2 * (cells$row > size[1]),
        error = c(row_errors(fit), 0)[cells$row])
}

# `bin` is a factor. A bin without cells gets NA.
measure_bins <- function(mass, right, bin, tail) {
  total <- function(values) unname(vapply(split(values, bin), sum, 0))
  count <- total(rep(1, length(bin)))
  right <- total(right)
  measures <- data.frame(
    cells = count, mass = total(mass) / count, observed = right / count,
    lower = stats::qbeta(tail, right, count - right + 1),
    upper = stats::qbeta(1 - tail, right + 1, count - right)
  )
  measures[count == 0, -1] <- NA
  measures
}

eps_calibration <- function(fit, truth, bins = 10, level = 0.95) {
  if (missing(truth) || is.null(truth)) raise("input", "`truth` is missing.")
  bins <- as_whole(bins, "bins", 1, 1e6)
  tail <- (1 - as_level(level)) / 2
  cells <- do.call(rbind, c(list(matrix(0, 0, 4)),
                            with_each_truth(fit, truth, cells_with_outcomes)))
  bin <- as.integer(pmin(ceiling(cells[, 1] * bins), bins))
  used <- sort(unique(bin))
  bin <- factor(bin, used)
  measure <- function(kept) {
    measure_bins(cells[kept, 1], cells[kept, 2], bin[kept], tail)
  }
  apart <- lapply(seq_along(choice_types), function(type) {
    stats::setNames(measure(cells[, 3] == type),
                    paste0(choice_types[type], "_", bin_measures))
  })
  result <- data.frame(from = (used - 1) / bins, to = used / bins,
                       measure(seq_along(bin)), apart)
  if (!isTRUE(all(cells[, 4] == 0))) {
    pairs <- cells[, 3] == 1
    result$pair_error <- as.vector(tapply(cells[pairs, 4], bin[pairs], mean))
  }
  structure(result, class = c("eps_calibration", "data.frame"))
}

# A table for each type of choice. One that lacks their columns stays whole.
tables_by_type <- function(x) {
  x <- as.data.frame(x)
  columns <- lapply(choice_types, paste0, "_", bin_measures)
  if (!all(c("from", "to", unlist(columns)) %in% names(x))) {
    return(list("all choices" = x))
  }
  lapply(stats::setNames(columns, paste0(choice_types, "s")), function(own) {
    own <- c(own, intersect(sub("cells", "error", own[1]), names(x)))
    stats::setNames(x[x[[own[1]]] > 0, c("from", "to", own)],
                    c("from", "to", sub(".*_", "", own)))
  })
}

print.eps_calibration <- function(x, digits = 3, ...) {
  tables <- tables_by_type(x)
  for (type in names(tables)[vapply(tables, nrow, 0L) > 0]) {
    cat("Calibration of ", type, "\n", sep = "")
    print(tables[[type]], digits = digits, ...)
  }
  invisible(x)
}

plot.eps_calibration <- function(x, xlab = "Mass in the plan",
                                 ylab = "Share that is true", ...) {
  graphics::plot(0:1, 0:1, type = "n", xlab = xlab, ylab = ylab, las = 1, ...)
  graphics::abline(0, 1, lty = 2, col = "grey50")
  tables <- tables_by_type(x)
  series <- seq_along(tables)
  for (k in rev(series)) {
    bins <- tables[[k]]
    draw_intervals(bins$mass, bins$observed, bins$lower, bins$upper, k)
    if (!is.null(bins$error)) {
      graphics::segments(bins$mass - bins$error, bins$observed,
                         bins$mass + bins$error, col = series_colour(k))
    }
  }
  if (nrow(bins) > 0) {
    graphics::mtext(prettyNum(bins$cells, big.mark = ","), at = bins$mass,
                    cex = 0.6, col = series_colour(1))
  }
  graphics::legend("topleft", names(tables), col = series_colour(series),
                   pch = series_symbol(series), bty = "n")
  invisible(x)
}
