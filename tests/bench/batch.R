# 10,000 problems of 20 x 20 in one call, beside loops over single problems.
source("tests/bench/common.R")

batch <- lapply(1:10000, function(seed) eps_random(20, seed = seed))
table_head("solver", "ms", "one thread", "loop", "loop, ms", "speed-up")

ours <- timed(function() eps_sinkhorn(batch))
alone <- timed(function() eps_sinkhorn(batch, threads = 1))
loop <- timed(function() lapply(batch, plain_d1d2))
stopifnot(max(abs(unlist(lapply(ours$value, `[[`, "plan")) -
                    unlist(loop$value))) < 1e-7)
table_row("eps_sinkhorn", 1e3 * ours$seconds, 1e3 * alone$seconds, "plain R",
          1e3 * loop$seconds, loop$seconds / ours$seconds)

edits <- lapply(batch, function(s) outer(s[-21, 21], s[21, -21], "+"))
gains <- Map(function(s, edit) pmax(s[-21, -21] - edit, 0), batch, edits)
rm(ours, alone, loop)
ours <- timed(function() eps_assign(batch, maximize = TRUE))
alone <- timed(function() eps_assign(batch, maximize = TRUE, threads = 1))
loop <- timed(function() lapply(gains, clue::solve_LSAP, maximum = TRUE))
totals <- mapply(function(gain, edit, cols) {
  sum(diag(edit), gain[cbind(1:20, cols)])
}, gains, edits, loop$value)
stopifnot(all.equal(totals, vapply(ours$value, `[[`, 0, "objective")))
table_row("eps_assign", 1e3 * ours$seconds, 1e3 * alone$seconds, "solve_LSAP",
          1e3 * loop$seconds, loop$seconds / ours$seconds)
cat("\n")
