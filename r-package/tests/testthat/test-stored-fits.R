# The file was saved by version 0.1.0 and must never be made again.
test_that("fits of format 1 still work", {
  skip_if_not_installed("Matrix")
  stored <- readRDS(test_path("format-1.rds"))
  expect_equal(eps_regret(stored$assign), c(1, 1))
  expect_equal(sum(as.data.frame(stored$assign)$cost), 4)
  for (fit in stored[c("soft", "sinkhorn", "sparse")]) {
    expect_output(print(summary(fit)), "2 rows and 3 columns")
    expect_identical(eps_round(fit)$row_to_col, c(3L, 2L))
    expect_identical(dim(eps_grad(fit, known_cost)), 3:4)
  }
  warm <- eps_soft(known_cost, temperature = 0.5, init = stored$soft)
  expect_close(warm$plan, stored$soft$plan, 1e-8)
})
