# The R package as R's own toolchain builds it, beside the CMake build.
source("tests/bench/common.R")

libraries <- commandArgs(trailingOnly = TRUE)
calls <- c("eps_assign(x, 1, 1", "eps_assign(plane, 9, 9",
           "eps_soft(x, 1, 1, 0.01", "eps_soft(plane, 9, 9, 0.01",
           "eps_sinkhorn(x, 1, 1", "eps_marginals(x, 0, 0, 0.01")

seconds_in <- function(library) {
  code <- c(
    "source('tests/bench/common.R'); set.seed(1)",
    "x <- matrix(runif(1e6), 1000)",
    "plane <- as.matrix(dist(matrix(runif(4000), 2000)))[1:1000, -(1:1000)]",
    sprintf("print(timed(function() %s, threads = 1))$seconds[[1]])", calls)
  )
  said <- system2("Rscript", c("-e", shQuote(paste(code, collapse = "; "))),
                  stdout = TRUE, env = paste0("R_LIBS=", library))
  as.numeric(sub("[1]", "", said, fixed = TRUE))
}

seconds <- sapply(rep(libraries, 2), seconds_in)
seconds <- pmin(seconds[, 1:2], seconds[, 3:4])
table_head("call, 1000 rows", "R's flags, ms", "CMake, ms", "ratio")
for (k in seq_along(calls)) {
  table_row(paste0("`", calls[k], ")`"), 1e3 * seconds[k, 1],
            1e3 * seconds[k, 2], seconds[k, 2] / seconds[k, 1])
}
