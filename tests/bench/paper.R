# The paper's whole grid, with 100 matrices a setting.
source("tests/bench/common.R")

run_grid <- function(...) {
  epsassign::eps_experiment(c(10, 50, 200), ..., replicates = 100, tol = 1e-6,
                            method = c("d1d2", "sp", "auto"), max_iter = 1e6)
}
runs <- rbind(
  run_grid(h = 0, seed = 1),
  run_grid(shape = 1:2, h = c(0.1, 0.5, 1, 2, 4, 6, 8), seed = 2,
           simplify = c(FALSE, TRUE))
)
stopifnot(runs$converged)
means <- summary(runs)$means

cat("Mean error of D1D2 in percent, then after simplification\n\n")
do.call(table_head, as.list(c("size", paste("h =", unique(runs$h)))))
d1d2 <- means[means$method == "d1d2", ]
for (size in split(d1d2, list(d1d2$n, d1d2$m / d1d2$n))) {
  errors <- tapply(sprintf("%.1f", 100 * size$mean),
                   factor(size$h, unique(runs$h)), paste, collapse = " → ",
                   default = "")
  do.call(table_row, as.list(c(paste0(size$n[1], "×", size$m[1]), errors)))
}

cat("\nMean time in ms at 200 rows, over every h from 0.1, simplified\n\n")
large <- runs[runs$n == 200 & runs$simplify, ]
print(signif(1e3 * tapply(large$seconds, large[c("m", "method")], mean), 3))
by_method <- split(means$mean, means$method)
cat("\nLargest gap between the mean errors of two methods:",
    signif(max(do.call(pmax, by_method) - do.call(pmin, by_method)), 2), "\n")

folder <- Sys.getenv("EPSASSIGN_TEST_DATA")
if (folder == "") {
  cat("SKIPPED the comparison, since EPSASSIGN_TEST_DATA is not set\n")
} else {
  known <- read.csv(file.path(folder, "paper-errors.csv"))
  known$h[is.na(known$h)] <- 0
  both <- merge(known, means, c("n", "m", "h", "simplify"))
  # The known figures are rounded to 0.01.
  gap <- pmax(abs(100 * both$mean - both$mean_error_percent) - 0.005, 0)
  z <- gap / sqrt((both$sd.x^2 + (100 * both$sd.y)^2) / 100)
  cat(sprintf("%d known means, the furthest %.1f standard errors away\n",
              nrow(known), max(z)))
  stopifnot(nrow(both) == 3 * nrow(known), z < 3.5)
}
