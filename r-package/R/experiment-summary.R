# Means and paired differences of an experiment, with their intervals.

setting_columns <- c("n", "m", "h")
variant_columns <- c("method", "simplify", "temperature")

# Student's interval for the mean of those values that are not NA.
mean_interval <- function(values, level) {
  values <- values[!is.na(values)]
  count <- length(values)
  centre <- if (count > 0) mean(values) else NA_real_
  spread <- stats::sd(values)
  reach <- if (count > 1) stats::qt((1 + level) / 2, count - 1) else NA
  reach <- reach * spread / sqrt(count)
  list(runs = count, mean = centre, sd = spread, lower = centre - reach,
       upper = centre + reach)
}

# The rows of a data frame that agree in these columns, in order of appearance.
group_rows <- function(runs, columns) {
  key <- do.call(paste, c(list(character(nrow(runs))), runs[columns]))
  unname(split(seq_len(nrow(runs)), factor(key, unique(key))))
}

variant_label <- function(runs) {
  warmth <- sprintf(" at %g", runs$temperature)
  paste0(runs$method, ifelse(runs$simplify, " simplified", ""),
         ifelse(is.na(runs$temperature), "", warmth))
}

bind_records <- function(records) {
  if (length(records) == 0) return(data.frame())
  list2DF(do.call(Map, c(list(c), unname(records))))
}

group_means <- function(runs, measure, level) {
  keys <- c(setting_columns, variant_columns)
  bind_records(lapply(group_rows(runs, keys), function(rows) {
    c(runs[rows[1], keys], failed = sum(!is.na(runs$failure[rows])),
      mean_interval(as.double(runs[[measure]][rows]), level))
  }))
}

# Every two variants of one setting. Runs with one seed had one problem.
setting_differences <- function(runs, measure, level) {
  groups <- group_rows(runs, variant_columns)
  if (length(groups) < 2) return(list())
  labels <- variant_label(runs)
  utils::combn(groups, 2, simplify = FALSE, function(two) {
    first <- two[[1]]
    second <- two[[2]][match(runs$seed[first], runs$seed[two[[2]]])]
    c(runs[1, setting_columns], first = labels[first[1]],
      second = labels[two[[2]][1]],
      mean_interval(runs[[measure]][first] - runs[[measure]][second], level))
  })
}

is_whole_experiment <- function(x) {
  all(c(setting_columns, variant_columns, "seed", "failure") %in% names(x))
}

as_measure <- function(measure, runs) {
  numbers <- vapply(runs, function(x) is.numeric(x) || is.logical(x), NA)
  as_choice(measure, "measure", setdiff(
    names(runs)[numbers],
    c(setting_columns, variant_columns, "replicate", "seed")
  ))
  measure
}

summary.eps_experiment <- function(object, measure = "relative_error",
                                   level = 0.95, ...) {
  if (!is_whole_experiment(object)) return(NextMethod())
  runs <- as.data.frame(object)
  measure <- as_measure(measure, runs)
  level <- as_level(level)
  differences <- lapply(group_rows(runs, setting_columns), function(rows) {
    setting_differences(runs[rows, ], measure, level)
  })
  structure(list(
    means = group_means(runs, measure, level),
    differences = bind_records(unlist(differences, recursive = FALSE)),
    measure = measure, level = level
  ), class = "summary.eps_experiment")
}

print.summary.eps_experiment <- function(x, digits = 3, ...) {
  cat(sprintf("Mean %s, with %g%% confidence intervals\n", x$measure,
              100 * x$level))
  idle <- vapply(x$means, function(column) all(column %in% c(NA, FALSE)), NA)
  idle <- idle & names(idle) %in% c("simplify", "temperature", "failed")
  print(x$means[!idle], digits = digits, row.names = FALSE, ...)
  if (nrow(x$differences) > 0) {
    cat("\nPaired differences, first minus second\n")
    print(x$differences[names(x$differences) != "sd"], digits = digits,
          row.names = FALSE, ...)
  }
  invisible(x)
}
