# Groups beside optmatch, from the same matrix of distances, on one thread.
source("tests/bench/common.R")

set.seed(1)
x <- matrix(rnorm(5000, 0.25), 1000, dimnames = list(paste0("t", 1:1000), NULL))
y <- matrix(rnorm(15000), 3000, dimnames = list(paste0("c", 1:3000), NULL))
cost <- as.matrix(eps_points(x, y))
file <- tempfile()
saveRDS(cost, file, compress = FALSE)

# optmatch lives in an R of its own. Its default tolerance stops a little short
# of the optimum, which favours it.
by_optmatch <- function(call) {
  code <- sprintf(paste(
    "cost <- readRDS('%s');",
    "time <- system.time(g <- suppressWarnings(optmatch::%s))[[3]];",
    "same <- outer(g[rownames(cost)], g[colnames(cost)], '==');",
    "cat(time, sum(cost[which(same)]))"
  ), file, call)
  scan(text = system2(commandArgs(TRUE), c("-e", shQuote(code)), TRUE,
                      env = paste0(c("R_LIBS", "R_LIBS_SITE", "R_LIBS_USER",
                                     "R_HOME", "LD_LIBRARY_PATH"), "=")),
       quiet = TRUE)
}

designs <- list("pairmatch(cost)" = 1, "pairmatch(cost, 2)" = 2,
                "fullmatch(cost)" = c(1, Inf, 1, Inf))
table_head("optmatch's call, 1000 x 3000", "ms", "optmatch, ms", "speed-up")
for (call in names(designs)) {
  solve <- function() {
    do.call(eps_groups, c(list(cost), designs[[call]], threads = 1))$objective
  }
  theirs <- by_optmatch(call)
  stopifnot(abs(theirs[2] / solve() - 1) < 1e-3)
  ours <- timed(solve)$seconds
  table_row(call, 1e3 * ours, 1e3 * theirs[1], theirs[1] / ours)
}
