# The exact solvers.

hard_settings <- function(solver, maximize, threads, progress, ...) {
  maximize <- as_flag(maximize, "maximize")
  c(call_settings(threads, progress), list(
    maximize = maximize,
    class = c(if (solver == "assign") "eps_assign", "eps_hard_fit", "eps_fit"),
    problem = problem_template(solver = solver, maximize = maximize, ...)
  ))
}

eps_assign <- function(x, deletion = NULL, insertion = NULL, maximize = FALSE,
                       threads = NULL, progress = interactive(), most = FALSE) {
  most <- as_flag(most, "most")
  settings <- c(hard_settings("assign", maximize, threads, progress,
                              most = most), most = most)
  if (most && is.null(deletion)) deletion <- 0
  if (most && is.null(insertion)) insertion <- 0
  inputs <- as_inputs(x, deletion, insertion, costs = TRUE)
  solve_members(inputs, .Call(c_assign, inputs, settings))
}

eps_kbest <- function(x, deletion = NULL, insertion = NULL, k, maximize = FALSE,
                      threads = NULL, progress = interactive()) {
  if (missing(k)) raise("input", "`k` is missing. Give it by name, as `k = 5`.")
  k <- as_limit(k, "k")
  settings <- hard_settings("kbest", maximize, threads, progress)
  inputs <- as_inputs(x, deletion, insertion, costs = TRUE)
  if (!isTRUE(inputs$batch)) return(rank_assignments(inputs, k, settings))
  each_member(inputs$x, function(member) {
    rank_assignments(member_inputs(inputs, member), k, settings)
  })
}

# A generous k must not claim room for assignments that do not exist.
rank_assignments <- function(inputs, k, settings) {
  room <- min(k, ceiling(1e7 / (nrow(inputs$x[[1]]) + 10)))
  repeat {
    answer <- .Call(c_kbest, inputs, room, settings)
    if (room == k || length(answer$value) < room) return(deliver(answer))
    room <- min(k, 8 * room)
  }
}

eps_regret <- function(fit, threads = NULL, progress = interactive()) {
  if (is_plain_list(fit)) {
    return(each_member(fit, function(k) {
      eps_regret(fit[[k]], threads, progress)
    }))
  }
  require_fit(fit, "eps_assign", "eps_assign()")
  settings <- c(call_settings(threads, progress), fit$problem["maximize"],
                most = isTRUE(fit$problem$most))
  .Call(c_regret, fit_inputs(list(fit)), fit, settings)
}

# The generic fixes the name `row.names`.
as.data.frame.eps_hard_fit <- function(x, row.names = NULL, # nolint
                                       optional = FALSE, ...) {
  require_any_fit(x)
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
