# Classed errors and warnings.

raise <- function(kind, ..., member = 0) {
  stop(errorCondition(
    paste0(...),
    member = member,
    class = c(paste0("epsassign_", kind), "epsassign_error")
  ))
}

caution <- function(kind, ...) {
  warning(warningCondition(
    paste0(...),
    class = c(paste0("epsassign_", kind), "epsassign_warning")
  ))
}

# Called from C with an epsa_status.
raise_core_error <- function(status, member, message) {
  kinds <- c("input", "infeasible", "memory", "backend")
  raise(kinds[status], message, member = member)
}

# The bits of src/glue.h.
note_bits <- c(corner = 1L, support = 2L, not_converged = 4L, too_cold = 8L,
               rough_gradient = 16L)

note_text <- function(note, result) {
  switch(note,
    corner = paste(
      "The corner of `x` is not 0, 1 or NA, yet its last column is read as",
      "deletions and its last row as insertions. If `x` holds only pairs,",
      "give `deletion` and `insertion`."
    ),
    support = paste(
      "`x` lacks total support: some positive cells are in no assignment, so",
      "the plan leaves them at 0. eps_check() lists them."
    ),
    too_cold = sprintf(
      paste(
        "`temperature` is too small for the precision of the costs, so the",
        "plan is for %.3g instead. For the limit at 0, use eps_assign()."
      ),
      result$problem$temperature
    ),
    rough_gradient = paste(
      "The fit or its gradient has not converged, so the gradient is",
      "approximate. Solve again with a larger `max_iter`."
    ),
    not_converged = sprintf(
      paste(
        "No convergence: the residual is %.3g after %d iterations, above",
        "`tol` = %g. Raise `max_iter` or `tol`%s."
      ),
      result$residual, result$iterations, result$problem$tol,
      if (isTRUE(result$problem$method != "auto")) {
        ", or use method \"auto\""
      } else {
        ""
      }
    )
  )
}

# One warning of each kind, however many members of a batch earned it.
give_warnings <- function(notes, results, members = NULL) {
  for (note in if (any(notes > 0)) names(note_bits)) {
    noted <- which(bitwAnd(notes, note_bits[[note]]) > 0)
    if (length(noted) == 0) next
    place <- if (!is.null(members)) {
      paste0("Problem ", member_label(members, noted[1]), " of the batch",
             if (length(noted) > 1) paste(", and", length(noted) - 1, "more"),
             ": ")
    }
    kind <- if (note %in% c("corner", "support")) note else "not_converged"
    caution(kind, place, note_text(note, results[[noted[1]]]))
  }
}

# The value of a routine on one problem, after its warnings.
deliver <- function(answer) {
  give_warnings(answer$notes, list(answer$value))
  answer$value
}
