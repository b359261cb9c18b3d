# The whole R call with its plan, beside the paper's D1D2 in plain R.
source("tests/bench/common.R")

table_head("host", "matrix", "method", "sweeps", "seconds", "plain, seconds",
           "speed-up")
for (case in list(c(4000, 4000, 2), c(2000, 4000, 0.5))) {
  s <- eps_random(case[1], case[2], case[3], seed = 1)
  plain <- timed(function() plain_d1d2(s))
  for (method in c("auto", "d1d2")) {
    ours <- timed(function() eps_sinkhorn(s, method = method))
    stopifnot(ours$value$converged,
              max(abs(ours$value$plan - plain$value)) < 1e-7)
    table_row("R", sprintf("%d x %d, h = %g", case[1], case[2], case[3]),
              method, ours$value$iterations, ours$seconds, plain$seconds,
              plain$seconds / ours$seconds)
  }
}

s <- eps_random(2000, 4000, 2, seed = 1)
cat("\n")
table_head("method", "simplify", "MB beyond a 61 MB input, without the plan")
for (method in c("auto", "d1d2")) {
  for (simplify in c(FALSE, TRUE)) {
    table_row(method, simplify, peak_growth(function() {
      eps_sinkhorn(s, method = method, simplify = simplify, plan = FALSE)
    }))
  }
}
cat("\n")
