skip_on_os("windows")

# The paper's iteration never reaches a tolerance of 0 here.
endless <- function(x, ...) {
  eps_sinkhorn(x, 1e-9, 2e-9, "d1d2", tol = 0, max_iter = Inf, ...)
}

interrupt_soon <- function(seconds) {
  system(sprintf("(sleep %g; kill -INT %d)", seconds, Sys.getpid()),
         wait = FALSE)
}

test_that("an interrupt ends a call, and the next one works", {
  x <- eps_random(300, seed = 1)
  for (problem in list(x, list(diag(2) + 1, x, x))) {
    interrupt_soon(0.3)
    outcome <- tryCatch(endless(problem), interrupt = function(e) "stopped")
    expect_identical(outcome, "stopped")
  }
  expect_true(eps_sinkhorn(x)$converged)
})

test_that("a long call shows progress when asked", {
  x <- eps_random(300, seed = 1)
  shown <- function(progress) {
    interrupt_soon(1)
    paste(utils::capture.output(type = "message", invisible(
      tryCatch(endless(x, progress = progress), interrupt = identity)
    )), collapse = "")
  }
  expect_match(shown(TRUE), "epsassign: +[0-9]+%")
  expect_no_match(shown(FALSE), "epsassign")
})

test_that("a forked child finishes after a threaded call in its parent", {
  x <- eps_random(500, seed = 1)
  expected <- eps_sinkhorn(x, threads = 2)$objective
  solve <- function(k) eps_sinkhorn(list(x, x), threads = 2)[[k]]$objective
  child <- parallel::mcparallel(solve(1))
  result <- parallel::mccollect(child, wait = FALSE, timeout = 60)
  if (is.null(result)) tools::pskill(child$pid, tools::SIGKILL)
  expect_equal(result[[1]], expected)
  expect_equal(parallel::mclapply(1:2, solve, mc.cores = 2),
               list(expected, expected))
})
