# Shared by the R benchmarks.
library(epsassign)

# Otherwise R scans both operands for NaN before each product.
options(matprod = "blas")

# The best of up to `most` runs within about five seconds, and the last value.
timed <- function(work, most = 7) {
  # Lets the other library's idle threads stop spinning.
  Sys.sleep(0.3)
  times <- numeric()
  while (length(times) < most && sum(times) < 5) {
    value <- NULL
    gc()
    start <- Sys.time()
    value <- work()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(seconds = min(times), value = value)
}

table_row <- function(...) {
  cells <- lapply(list(...), function(cell) {
    if (is.double(cell)) format(signif(cell, 3)) else cell
  })
  cat("|", paste(unlist(cells), collapse = " | "), "|\n")
}

table_head <- function(...) {
  table_row(...)
  cat("|", strrep("---|", ...length()), "\n", sep = "")
}

# The paper's D1D2 with two products a step, stopped on the residual.
plain_d1d2 <- function(s, tol = 1e-9) {
  last_row <- nrow(s)
  last_col <- ncol(s)
  sums <- s %*% rep(1, last_col)
  repeat {
    x <- 1 / sums
    x[last_row] <- 1
    y <- 1 / crossprod(s, x)
    y[last_col] <- 1
    sums <- s %*% y
    if (max(abs(x * sums - 1)[-last_row]) <= tol) break
  }
  plan <- s * tcrossprod(x, y)
  plan[last_row, last_col] <- 1
  plan
}

peak_mb <- function() {
  line <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  as.numeric(gsub("\\D", "", line)) / 1024
}

# How far the resident memory of this process rises during `work`, in MB.
peak_growth <- function(work) {
  gc()
  cat("5", file = "/proc/self/clear_refs")
  before <- peak_mb()
  work()
  peak_mb() - before
}
