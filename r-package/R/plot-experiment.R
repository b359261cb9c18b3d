# An experiment's means with their intervals.

# Okabe and Ito's colours, which stay apart under colour blindness.
series_colour <- function(k) {
  colours <- grDevices::palette.colors(9, "Okabe-Ito")[c(6, 7, 4, 8, 2, 3, 1)]
  colours[(k - 1) %% length(colours) + 1]
}

series_symbol <- function(k) c(16, 2, 15, 5, 17, 1)[(k - 1) %% 6 + 1]

draw_intervals <- function(x, centre, lower, upper, series) {
  rising <- order(x)
  graphics::segments(x, lower, x, upper, col = series_colour(series), lwd = 2)
  graphics::lines(x[rising], centre[rising], type = "o",
                  col = series_colour(series), pch = series_symbol(series))
}

choose_axis <- function(means, along) {
  axes <- c("temperature", "h", "n", "method")
  if (!is.null(along)) return(axes[as_choice(along, "along", axes) + 1])
  varies <- vapply(means[axes[1:3]], function(x) {
    length(unique(x[!is.na(x)])) > 1
  }, NA)
  axes[c(varies, TRUE)][1]
}

# Adds each mean's place on the axis, and the names of its line and its panel.
arrange_means <- function(means, along) {
  variants <- means
  if (along == "temperature") variants$temperature <- NA
  labels <- variant_label(variants)
  means$series <- factor(labels, unique(labels))
  means$x <- if (along == "method") as.integer(means$series) else means[[along]]
  shape <- if (along == "n") {
    sprintf("m = %.2g n", means$m / means$n)
  } else {
    sprintf("%g x %g", means$n, means$m)
  }
  with_h <- along != "h" && length(unique(means$h)) > 1
  panel <- if (with_h) sprintf("%s, h = %g", shape, means$h) else shape
  means$panel <- factor(panel, unique(panel))
  means
}

draw_panel <- function(means, along, xlim, ...) {
  by_name <- along == "method"
  graphics::plot(NULL, xlim = xlim, las = 1, xaxt = if (by_name) "n", ...)
  graphics::title(means$panel[1], font.main = 1, cex.main = 1)
  if (by_name) {
    graphics::axis(1, seq_len(nlevels(means$series)), levels(means$series))
  }
  for (line in split(means, means$series, drop = TRUE)) {
    series <- as.integer(line$series[1])
    # A method with no temperature is a level to compare with.
    if (anyNA(line$x)) {
      graphics::abline(h = c(line$mean, line$lower, line$upper),
                       col = series_colour(series), lty = c(1, 3, 3))
    } else {
      draw_intervals(line$x, line$mean, line$lower, line$upper, series)
    }
  }
}

draw_series_key <- function(labels) {
  series <- seq_along(labels)
  graphics::legend(
    graphics::grconvertX(0.5, "ndc"), graphics::grconvertY(0, "ndc"),
    paste0(labels, "    "),
    col = series_colour(series), pch = series_symbol(series), lty = 1,
    ncol = min(length(labels), 4), xjust = 0.5, yjust = 0, bty = "n", xpd = NA
  )
}

# What the vertical axis must show.
shown_values <- function(means, log) {
  values <- unlist(means[c("mean", "lower", "upper")])
  values <- values[is.finite(values) & (values > 0 | !grepl("y", log))]
  if (length(values) == 0) {
    raise("input", "There is nothing to draw, since no mean is finite",
          if (grepl("y", log)) " and positive", ".")
  }
  values
}

plot.eps_experiment <- function(x, measure = "relative_error", along = NULL,
                                level = 0.95, log = NULL, xlab = NULL,
                                ylab = gsub("_", " ", measure), ylim = NULL,
                                main = NULL, ...) {
  if (!is_whole_experiment(x)) return(plot(as.data.frame(x), ...))
  runs <- as.data.frame(x)
  if (nrow(runs) == 0) raise("input", "`x` has no runs to draw.")
  table <- group_means(runs, as_measure(measure, runs), as_level(level))
  along <- choose_axis(table, along)
  means <- arrange_means(table, along)
  if (all(is.na(means$x))) raise("input", "No run has a temperature.")
  if (is.null(log)) log <- if (along == "temperature") "x" else ""
  if (is.null(ylim)) ylim <- range(shown_values(means, log))
  if (grepl("y", log)) means$lower <- pmax(means$lower, min(ylim) / 10)
  xlim <- range(means$x, na.rm = TRUE) + (along == "method") * c(-0.5, 0.5)
  key_lines <- (along != "method") * (1 + ceiling(nlevels(means$series) / 4))
  # More panels than fit go on to further pages.
  panels <- min(nlevels(means$panel), 9)
  before <- graphics::par(
    mfrow = rev(grDevices::n2mfrow(panels)), mar = c(3.5, 5, 2, 1),
    oma = c(key_lines, 0, 2 * !is.null(main), 0), mgp = c(2.2, 0.7, 0)
  )
  on.exit(graphics::par(before))
  for (panel in split(means, means$panel)) {
    draw_panel(panel, along, xlim, ylim = ylim, log = log, ylab = "",
               xlab = c(xlab, along)[1], ...)
    graphics::title(ylab = ylab, line = 3.7)
    if (all(graphics::par("mfg")[1:2] == 1)) {
      graphics::title(main, outer = TRUE)
      if (key_lines > 0) draw_series_key(levels(means$series))
    }
  }
  invisible(table)
}
