# The exact solvers.

hard_settings <- function(solver, maximize, threads) {
  maximize <- as_flag(maximize, "maximize")
  c(call_settings(threads), list(
    maximize = maximize,
    class = c(if (solver == "assign") "eps_assign", "eps_hard_fit", "eps_fit"),
    problem = problem_template(solver = solver, maximize = maximize)
  ))
}

eps_assign <- function(x, deletion = NULL, insertion = NULL, maximize = FALSE,
                       threads = NULL) {
  settings <- hard_settings("assign", maximize, threads)
  inputs <- as_inputs(x, deletion, insertion, costs = TRUE)
  deliver_fits(.Call(c_assign, inputs, settings), inputs)
}

eps_kbest <- function(x, deletion = NULL, insertion = NULL, k, maximize = FALSE,
                      threads = NULL) {
  if (missing(k)) raise("input", "`k` is missing. Give it by name, as `k = 5`.")
  k <- as_limit(k, "k")
  settings <- hard_settings("kbest", maximize, threads)
  inputs <- as_inputs(x, deletion, insertion, costs = TRUE)
  # A generous k must not claim room for assignments that do not exist.
  room <- min(k, ceiling(1e7 / (nrow(inputs$x[[1]]) + 10)))
  repeat {
    answer <- .Call(c_kbest, inputs, room, settings)
    if (room == k || length(answer$value) < room) return(deliver(answer))
    room <- min(k, 8 * room)
  }
}

eps_regret <- function(fit, threads = NULL) {
  require_fit(fit, "eps_assign", "eps_assign()")
  settings <- c(call_settings(threads), fit$problem["maximize"])
  .Call(c_regret, fit_inputs(list(fit)), fit, settings)
}

# The generic fixes the name `row.names`.
as.data.frame.eps_hard_fit <- function(x, row.names = NULL, # nolint
                                       optional = FALSE, ...) {
  partner <- unname(x$row_to_col)
  paired <- which(!is.na(partner))
  deleted <- which(is.na(partner))
  inserted <- which(is.na(unname(x$col_to_row)))
  row <- c(paired, deleted, rep(NA, length(inserted)))
  col <- c(partner[paired], rep(NA, length(deleted)), inserted)
  data.frame(
    type = rep(c("pair", "deletion", "insertion"),
               lengths(list(paired, deleted, inserted))),
    row = row,
    col = col,
    row_name = as.character(names(x$row_to_col))[row],
    col_name = as.character(names(x$col_to_row))[col],
    cost = c(pair_values(x$problem, paired, partner[paired]),
             edit_values(x$problem, 1)[deleted],
             edit_values(x$problem, 2)[inserted]),
    row.names = row.names
  )
}
