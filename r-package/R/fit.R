# Checks that a fit is whole, since users edit, cut and reload them.

format_version <- 3L

is_one_number <- function(value) is.numeric(value) && length(value) == 1

are_positions <- function(index, count) {
  is.integer(index) && !anyNA(index) && min(index, 1L) >= 1 &&
    max(index, 0L) <= count
}

are_whole_labels <- function(labels, size) {
  is.null(labels) || is.list(labels) && length(labels) == 2 &&
    all(vapply(labels, is.null, NA) |
          vapply(labels, is.character, NA) & lengths(labels) == size)
}

are_whole_pairs <- function(x) {
  size <- if (is.list(x)) dim(x)
  if (!is.integer(size) || length(size) != 2) return(FALSE)
  isTRUE(all(
    size >= 0, is.numeric(x$value), are_positions(x[["i"]], size[1]),
    are_positions(x[["j"]], size[2]),
    lengths(unclass(x)[c("i", "j")]) == length(x$value)
  )) && !is.unsorted(x$j) && are_whole_labels(dimnames(x), size)
}

are_whole_cells <- function(x) {
  if (inherits(x, "eps_points")) return(are_whole_points(x))
  if (inherits(x, "eps_pairs")) return(are_whole_pairs(x))
  is.matrix(x) && is_values(x)
}

is_whole_input <- function(problem) {
  x <- problem[["x"]]
  listed <- is.list(x)
  if (!are_whole_cells(x)) return(FALSE)
  edits <- list(problem[["deletion"]], problem[["insertion"]])
  if (all(vapply(edits, is.null, NA))) return(!listed && all(dim(x) > 0))
  all(vapply(edits, is_values, NA),
      lengths(edits) == 1 | lengths(edits) == dim(x))
}

# The core checks the values. These are the kinds that R itself relies on.
has_whole_settings <- function(fit) {
  stored <- fit$problem
  if (!inherits(fit, "eps_soft_fit")) return(is_flag(stored$maximize))
  own <- if (inherits(fit, c("eps_soft", "eps_marginals"))) {
    solver <- if (inherits(fit, "eps_soft")) "soft" else "marginals"
    all(identical(stored$solver, solver), is_flag(stored$maximize),
        is_number(stored$temperature))
  } else {
    all(identical(stored$solver, "sinkhorn"), is_flag(stored$simplify),
        is.character(stored$method), length(stored$method) == 1)
  }
  own && is_number(stored$tol)
}

are_partners <- function(partners, count, among) {
  is.numeric(partners) && length(partners) == count &&
    all(partners >= 1 & partners <= among, na.rm = TRUE)
}

group_checks <- function(fit, size) {
  is_each <- function(values, count) {
    is.numeric(values) && !anyNA(values) && length(values) %in% count
  }
  c(row_group = are_partners(fit$row_group, size[1], size[1]),
    col_group = are_partners(fit$col_group, size[2], size[1]),
    row_count = is_each(fit$row_count, size[1]),
    col_count = is_each(fit$col_count, size[2]),
    objective = is_one_number(fit$objective),
    problem = is_each(fit$problem$row_min, c(1, size[1])) &&
      is_each(fit$problem$col_min, c(1, size[2])))
}

# Whether each field is sound, by name.
field_checks <- function(fit, size) {
  if (inherits(fit, "eps_groups")) return(group_checks(fit, size))
  if (!inherits(fit, "eps_soft_fit")) {
    return(c(row_to_col = are_partners(fit$row_to_col, size[1], size[2]),
             col_to_row = are_partners(fit$col_to_row, size[2], size[1]),
             objective = is_one_number(fit$objective)))
  }
  soft_checks(fit, size)
}

soft_checks <- function(fit, size) {
  plan <- fit[["plan"]]
  # The class is not looked up, since Matrix may not be loaded yet.
  shape <- if (is.numeric(plan)) dim(plan) else attr(plan, "Dim")
  infers <- inherits(fit, "eps_marginals")
  figures <- c("objective", "residual", if (infers) "value",
               if (inherits(fit, "eps_soft")) c("value", "bound"))
  c(plan = is.null(plan) && !infers || identical(shape, size + 1L),
    exact = !infers || is.logical(fit$exact) && !anyNA(fit$exact) &&
      length(fit$exact) == size[1],
    error = is.null(fit[["error"]]) ||
      is.numeric(fit$error) && length(fit$error) == size[1],
    vapply(figures, function(name) is_one_number(fit[[name]]), NA),
    iterations = is_one_number(fit$iterations) && is.integer(fit$iterations),
    converged = is_flag(fit$converged))
}

require_class <- function(fit, class, maker) {
  if (inherits(fit, "eps_groups") && !"eps_groups" %in% class) {
    raise("input", "This does not take a fit of eps_groups(), whose elements ",
          "may have several partners. Use eps_table() or eps_matched().")
  }
  if (!inherits(fit, class) || !is.list(fit)) {
    refuse("fit", paste("a result of", maker), fit)
  }
}

require_fit <- function(fit, class, maker) {
  require_class(fit, class, maker)
  version <- if (is.list(fit[["problem"]])) fit$problem$format_version
  if (is_number(version) && version > format_version) {
    raise("input", "`fit` comes from a later epsassign. Upgrade to read it.")
  }
  whole <- c(problem = is_number(version) && is_whole_input(fit$problem) &&
               has_whole_settings(fit))
  if (whole) whole <- field_checks(fit, problem_size(fit$problem))
  if (!all(whole)) {
    raise("input", "`fit$", names(which.min(whole)), "` is missing or ",
          "damaged. Solve the problem again.")
  }
  fit
}

# The error of each row's masses. Fits of format 2 propagated where they were
# not exact, and so do not know it.
row_errors <- function(fit) {
  if (!inherits(fit, "eps_marginals")) {
    return(numeric(problem_size(fit$problem)[1]))
  }
  unname(if (is.null(fit[["error"]])) ifelse(fit$exact, 0, NaN) else fit$error)
}

has_error <- function(fit) {
  inherits(fit, "eps_marginals") && !all(fit$exact)
}

require_soft_fit <- function(fit) {
  require_fit(fit, "eps_soft_fit",
              "eps_soft(), eps_marginals() or eps_sinkhorn()")
}

require_any_fit <- function(fit) {
  require_fit(fit, c("eps_soft_fit", "eps_hard_fit"), "a solver")
}
