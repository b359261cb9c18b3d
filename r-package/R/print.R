# Print and summary methods.

print_fields <- function(fields) {
  cat(sprintf("  %s  %s\n", format(names(fields)), unlist(fields)), sep = "")
}

size_text <- function(size) sprintf("%d rows and %d columns", size[1], size[2])

soft_title <- function(problem) {
  size <- size_text(problem_size(problem))
  kinds <- c(soft = "Soft assignment of", marginals = "Probabilities for")
  if (problem$solver %in% names(kinds)) {
    sprintf("%s %s at temperature %g%s", kinds[[problem$solver]], size,
            problem$temperature, if (problem$maximize) ", maximised" else "")
  } else {
    sprintf("Sinkhorn scaling (%s%s) of %s", problem$method,
            if (problem$simplify) ", simplified" else "", size)
  }
}

soft_figures <- function(x) {
  unclass(x)[intersect(c("objective", "value", "bound"), names(x))]
}

figure_meanings <- c(
  objective = "the input's values, weighted by the plan",
  value = "the smooth optimum, whose gradient is the plan",
  bound = "no assignment is better than this"
)

error_text <- function(x) {
  if (!isFALSE(all(x[["exact"]]))) return(NULL)
  errors <- x[["error"]]
  if (is.null(errors) || anyNA(errors)) {
    return("not known: belief propagation can be sure of a wrong pair")
  }
  sprintf("about %.2g in the worst row, and %.2g in the median one",
          max(errors), stats::median(errors))
}

soft_fields <- function(x, digits) {
  figures <- vapply(soft_figures(x), format, "", digits = digits)
  figures[] <- paste0(format(figures), "  (", figure_meanings[names(figures)],
                      ")")
  exact <- if (!is.null(x$exact)) {
    sprintf("%d of %d rows", sum(x$exact), length(x$exact))
  }
  c(as.list(figures), exact = exact, error = error_text(x), residual = sprintf(
    "%.2g after %d iterations (%s)", x$residual, x$iterations,
    if (x$converged) "converged" else "NOT converged"
  ))
}

print.eps_soft_fit <- function(x, digits = 4, ...) {
  require_soft_fit(x)
  cat(soft_title(x$problem), "\n", sep = "")
  print_fields(soft_fields(x, digits + 3))
  if (!is.null(x$plan) && all(problem_size(x$problem) < 10)) {
    if (isS4(x$plan)) need_matrix_package()
    cat("Plan, with deletions in the last column and insertions in the last",
        "row:\n")
    print(round(x$plan, digits), ...)
  }
  invisible(x)
}

summary.eps_soft_fit <- function(object, ...) {
  require_soft_fit(object)
  size <- problem_size(object$problem)
  result <- c(soft_figures(object),
              object[c("residual", "iterations", "converged")])
  result$exact <- object$exact
  result$error <- object[["error"]]
  result$title <- soft_title(object$problem)
  if (!is.null(object$plan)) {
    if (isS4(object$plan)) need_matrix_package()
    result$deleted <- sum(object$plan[seq_len(size[1]), size[2] + 1])
    result$inserted <- sum(object$plan[size[1] + 1, seq_len(size[2])])
    result$matched <- size[1] - result$deleted
  }
  structure(result, class = "summary.eps_soft_fit")
}

print.summary.eps_soft_fit <- function(x, digits = 4, ...) {
  cat(x$title, "\n", sep = "")
  mass <- x[intersect(c("matched", "deleted", "inserted"), names(x))]
  mass <- lapply(mass, function(m) paste(format(m, digits = digits), "in mass"))
  print_fields(c(soft_fields(x, digits + 3), mass))
  invisible(x)
}

summary.eps_hard_fit <- function(object, ...) {
  choices <- as.data.frame(object)
  type <- factor(choices$type, choice_types)
  structure(list(
    title = paste0(
      if (inherits(object, "eps_assign")) "Optimal" else "An",
      " assignment of ", size_text(problem_size(object$problem)),
      if (isTRUE(object$problem$most)) " with the most pairs",
      if (isTRUE(object$problem$maximize)) ", maximised"
    ),
    objective = object$objective,
    choices = data.frame(
      count = tabulate(type, 3),
      total = vapply(split(choices$cost, type), sum, 0)
    )
  ), class = "summary.eps_hard_fit")
}

total_text <- function(objective, digits) {
  paste0(format(objective, digits = digits),
         "  (the total of its pairs, deletions and insertions)")
}

print.summary.eps_hard_fit <- function(x, digits = 7, ...) {
  cat(x$title, "\n", sep = "")
  print_fields(list(objective = total_text(x$objective, digits)))
  print(x$choices, digits = digits, ...)
  invisible(x)
}

print.eps_hard_fit <- function(x, digits = 7, ...) {
  about <- summary(x)
  cat(about$title, "\n", sep = "")
  counts <- as.list(about$choices$count)
  names(counts) <- c("matched", "deleted", "inserted")
  print_fields(c(objective = total_text(x$objective, digits), counts))
  choices <- as.data.frame(x)
  if (nrow(choices) > 0) {
    unnamed <- vapply(choices, function(column) all(is.na(column)), NA)
    print(choices[seq_len(min(nrow(choices), 10)), !unnamed], digits = digits,
          row.names = FALSE, ...)
  }
  if (nrow(choices) > 10) {
    cat("as.data.frame() lists all", nrow(choices), "choices.\n")
  }
  invisible(x)
}

listing <- function(items, most = 10) {
  shown <- toString(items[seq_len(min(length(items), most))])
  more <- length(items) - most
  if (more > 0) paste(shown, "and", more, "more") else shown
}

names_or_positions <- function(positions) {
  if (is.null(names(positions))) positions else names(positions)
}

print.eps_check <- function(x, ...) {
  faults <- list(
    "rows at fault" = names_or_positions(x$rows),
    "columns at fault" = names_or_positions(x$cols),
    "cells at fault" = sprintf("[%d, %d]", x$cells[, 1], x$cells[, 2])
  )
  cat("Conditions on the similarity\n")
  print_fields(c(x[c("support", "total_support", "secable")],
                 lapply(faults[lengths(faults) > 0], listing)))
  invisible(x)
}

print.eps_info <- function(x, ...) {
  cat("epsassign ", x$version, "\n", sep = "")
  print_fields(list(
    kernel = sprintf("%s (this CPU runs %s)", x$kernel, toString(x$kernels)),
    blas = x$blas,
    threads = trimws(paste0(x$threads, "  ", x$why_one_thread)),
    cuda = if (x$cuda) "built in" else "not built in",
    devices = if (length(x$devices)) toString(x$devices) else x$why_no_device
  ))
  invisible(x)
}

print.eps_pairs <- function(x, ...) {
  cat(length(x$i), " allowed pairs among ", size_text(dim(x)), "\n", sep = "")
  shown <- seq_len(min(length(x$i), 6))
  label <- function(index, side) {
    if (is.null(x$dimnames[[side]])) index else x$dimnames[[side]][index]
  }
  if (length(shown) > 0) {
    print(data.frame(i = label(x$i[shown], 1), j = label(x$j[shown], 2),
                     value = x$value[shown]), row.names = FALSE, ...)
  }
  invisible(x)
}
