# One large sparse problem that sparse.py wrote, in a process of its own.
source("tests/bench/common.R")

given <- commandArgs(trailingOnly = TRUE)
n <- as.integer(given[2])
input <- file(given[4], "rb")
cols <- readBin(input, "integer", 10 * n) + 1L
costs <- readBin(input, "double", 10 * n)
close(input)

listing <- timed(most = 1, function() {
  eps_pairs(rep(seq_len(n), each = 10), cols, costs, c(n, n))
})
rm(cols, costs)
solving <- timed(most = 1, function() {
  if (given[3] == "eps_assign") return(eps_assign(listing$value, 0.5, 0.5))
  eps_soft(listing$value, 0.5, 0.5, temperature = 0.01)
})
fit <- solving$value
if (given[3] == "eps_assign") {
  stopifnot(all.equal(sum(fit$row_potential, fit$col_potential), fit$objective))
} else {
  stopifnot(fit$converged)
}
table_row(given[1], n, given[3], listing$seconds, solving$seconds, peak_mb())
