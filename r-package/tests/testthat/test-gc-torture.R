# In a bare process, since each collection goes through all that is loaded.
test_that("the glue protects what it allocates", {
  calls <- quote({
    x <- matrix(c(4L, 2L, 1L, 1L, 3L, 5L), 2, dimnames = list(1:2, 1:3))
    bordered <- eps_random(2, seed = 1)
    listed <- eps_pairs(c(1, 2), c("a", "b"), 1)
    soft <- eps_soft(list(x, x), 2, 2, 1e-30)
    hard <- eps_assign(array(x, c(2, 3, 2)), 2, 2)
    list(soft, hard, eps_sinkhorn(listed, 1, 1, plan = FALSE),
         eps_soft(x, 2, 2, 1, init = soft[[1]]), eps_round(soft[[1]]),
         eps_grad(soft, matrix(1:12, 3)), eps_regret(hard[[1]]),
         eps_kbest(x, 2, 2, 2), eps_quality(c(soft, hard), 1:2),
         eps_check(rbind(1:2, 0:1), 0, 0), eps_simplify(bordered),
         eps_to_cost(bordered), eps_info()[1:3],
         tryCatch(eps_assign(x, Inf, Inf), error = class))
  })
  script <- tempfile()
  on.exit(unlink(script))
  writeLines(deparse(bquote({
    library(epsassign)
    run <- function() suppressWarnings(.(calls))
    expected <- run()
    compiler::enableJIT(0)
    gctorture(TRUE)
    actual <- run()
    gctorture(FALSE)
    cat(identical(actual, expected))
  })), script)
  rscript <- file.path(R.home("bin"), "Rscript")
  said <- system2(rscript, c("--default-packages=base", script), stdout = TRUE)
  expect_equal(said, "TRUE")
})
