# eps_assign from R beside clue::solve_LSAP, which gets the reduced problem.
source("tests/bench/common.R")

set.seed(1)
problems <- list(
  "paper, h = 0.5" = -eps_random(1000, seed = 1),
  uniform = rbind(cbind(matrix(runif(1e6), 1000), 1), 1)
)
table_head("family, 1000 rows", "eps_assign, ms", "solve_LSAP, ms", "speed-up")
for (name in names(problems)) {
  x <- problems[[name]]
  edits <- outer(x[-1001, 1001], x[1001, -1001], "+")
  gains <- pmin(x[-1001, -1001] - edits, 0)
  shifted <- gains - min(gains)
  ours <- timed(function() eps_assign(x, threads = 1))
  theirs <- timed(function() clue::solve_LSAP(shifted))
  total <- sum(diag(edits)) + sum(gains[cbind(1:1000, theirs$value)])
  stopifnot(abs(total - ours$value$objective) < 1e-8)
  table_row(name, 1e3 * ours$seconds, 1e3 * theirs$seconds,
            theirs$seconds / ours$seconds)
}
