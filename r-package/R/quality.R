# How good a matching is, beside the optimum and beside a known truth.

# In the order of src/quality.c.
fit_measures <- c("objective", "optimum", "relative_error", "rounded_error",
                  "agreement", "entropy", "matched", "deleted", "inserted")
truth_measures <- c("precision", "recall", "f1", "brier")

# The columns that every result has. The residual is the fit's own.
quality_columns <- append(fit_measures, "residual", 6)

columns_named <- function(truth, labels) {
  position <- match(as.character(truth), labels)
  unknown <- which(is.na(position) & !is.na(truth))
  if (length(unknown) > 0) {
    raise("input", "`truth[", unknown[1], "]` is \"", truth[unknown[1]],
          "\", which is not the name of a column.")
  }
  position
}

# Each row's true column as a number, or NA.
as_truth <- function(truth, problem) {
  size <- problem_size(problem)
  labels <- lapply(1:2, function(side) {
    dimnames(problem$x)[[side]][seq_len(size[side])]
  })
  named <- is.character(truth) || is.factor(truth)
  usable <- named || is_numbers(truth) || is.logical(truth) && all(is.na(truth))
  if (!usable) refuse("truth", "a vector of column numbers or names", truth)
  if (length(truth) != size[1]) {
    raise("input", "`truth` has length ", length(truth), ". Give one entry ",
          "for each row (", size[1], ").")
  }
  columns <- if (named) columns_named(truth, labels[[2]]) else as.double(truth)
  require_partners(columns, size[2])
  names(columns) <- names(truth)
  unname(align_names(columns, "truth", labels[[1]]))
}

require_partners <- function(columns, m) {
  bad <- which(columns < 1 | columns > m | columns != trunc(columns))[1]
  if (!is.na(bad)) {
    raise("input", "`truth[", bad, "]` is ", columns[bad], ". It must be a ",
          "column from 1 to ", m, ", or NA for none.")
  }
  again <- anyDuplicated(columns, incomparables = c(NA, NaN))
  if (again > 0) {
    raise("input", "`truth[", match(columns[again], columns), "]` and `truth[",
          again, "]` are both column ", columns[again], ". A column can have ",
          "only one partner.")
  }
}

# work(fit, truth) for one fit or for each of a list, always as a list.
with_each_truth <- function(fit, truth, work) {
  checked <- function(fit, known) {
    require_any_fit(fit)
    work(fit, if (!is.null(truth)) as_truth(known, fit$problem))
  }
  if (!is_plain_list(fit)) return(list(checked(fit, truth)))
  truths <- per_member(truth, "truth", fit)
  each_member(fit, function(k) checked(fit[[k]], member_of(truths, k)))
}

# What src/quality.c reads of a fit, and its residual.
as_matching <- function(fit, truth, threads, progress) {
  meanings <- c("similarity", "cost", "reward")
  shared <- list(meaning = match(value_meaning(fit$problem), meanings) - 1L,
                 truth = truth, most = isTRUE(fit$problem$most))
  if (inherits(fit, "eps_hard_fit")) {
    return(c(shared, list(row_to_col = fit$row_to_col, residual = 0)))
  }
  fit <- with_plan(fit, threads, progress)
  c(shared, list(plan = as_plan_cells(fit$plan, fit$problem$x, "fit$plan"),
                 residual = fit$residual))
}

eps_quality <- function(fit, truth = NULL, threads = NULL,
                        progress = interactive()) {
  settings <- call_settings(threads, progress)
  matchings <- with_each_truth(fit, truth, function(fit, truth) {
    as_matching(fit, truth, threads, progress)
  })
  table <- if (is_plain_list(fit)) {
    naming_members(fit, .Call(c_quality, fit_inputs(fit), matchings, settings))
  } else {
    .Call(c_quality, fit_inputs(list(fit)), matchings, settings)
  }
  columns <- lapply(seq_len(nrow(table)), function(row) table[row, ])
  names(columns) <- c(fit_measures, truth_measures)
  columns$residual <- vapply(matchings, `[[`, 0, "residual", USE.NAMES = FALSE)
  shown <- c(quality_columns, if (!is.null(truth)) truth_measures)
  quality <- list2DF(columns[shown])
  labels <- names(matchings)
  if (!is.null(labels) && !anyNA(labels)) {
    unnamed <- which(labels == "")
    row.names(quality) <- make.unique(replace(labels, unnamed, unnamed))
  }
  quality
}

# The cells of a plan that have mass. Row n + 1 and column m + 1 hold the edits.
plan_cells <- function(fit) {
  size <- problem_size(fit$problem)
  if (inherits(fit, "eps_hard_fit")) {
    choices <- as.data.frame(fit)
    return(list(row = replace(choices$row, is.na(choices$row), size[1] + 1L),
                col = replace(choices$col, is.na(choices$col), size[2] + 1L),
                mass = rep(1, nrow(choices))))
  }
  x <- fit$problem$x
  mass <- as_plan_cells(with_plan(fit)$plan, x, "fit$plan")
  kept <- which(mass[-length(mass)] > 0)
  if (is.matrix(mass)) {
    place <- arrayInd(kept, size + 1L)
    return(list(row = place[, 1], col = place[, 2], mass = mass[kept]))
  }
  pattern <- plan_pattern(x)
  list(row = pattern$i[kept] + 1L, col = findInterval(kept - 1, pattern$p),
       mass = mass[kept])
}
