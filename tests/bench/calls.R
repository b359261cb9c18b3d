# One small call from R, beside clue::solve_LSAP on the same classical problem.
source("tests/bench/common.R")

set.seed(1)
table_head("R, rows", "eps_assign, µs", "solve_LSAP, µs", "speed-up")
for (n in c(5L, 20L)) {
  costs <- replicate(2000, matrix(runif(n * n), n), simplify = FALSE)
  solve_lsap <- clue::solve_LSAP
  ours <- timed(function() lapply(costs, eps_assign, Inf, 0, threads = 1))
  theirs <- timed(function() lapply(costs, solve_lsap))
  stopifnot(identical(lapply(ours$value, `[[`, "row_to_col"),
                      lapply(theirs$value, as.integer)))
  table_row(n, 500 * ours$seconds, 500 * theirs$seconds,
            theirs$seconds / ours$seconds)
}
