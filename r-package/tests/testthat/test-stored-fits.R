# Versions 0.1.0 to 0.3.0 saved these files, which must never be made again.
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

test_that("fits of format 2 still work", {
  skip_if_not_installed("Matrix")
  stored <- readRDS(test_path("format-2.rds"))
  for (fit in stored) {
    expect_identical(fit$problem$format_version, 2L)
    expect_output(print(summary(fit)), "2 rows and 3 columns")
  }
  expect_equal(eps_regret(stored$assign), c(1, 1))
  expect_equal(eps_regret(stored$most), c(0, 0))
  expect_close(stored$sinkhorn$plan, eps_soft(known_cost, temperature = 1)$plan,
               1e-8)
  expect_identical(dim(eps_grad(stored$soft, known_cost)), 3:4)
  expect_close(stored$marginals$plan, eps_marginals(known_cost)$plan, 1e-12)
})

# The points are (0, 0) and (3, 4), against (0, 1), (3, 6) and one in another
# block. Each edit costs 2.
test_that("fits of format 2 keep their points", {
  skip_if_not_installed("Matrix")
  stored <- readRDS(test_path("format-2.rds"))
  expect_equal(unname(eps_regret(stored$points)), c(3, 2))
  expect_equal(sum(eps_table(stored$points)$cost), 5)
  for (fit in stored[c("soft_points", "marginal_points")]) {
    expect_identical(unname(eps_round(fit)$row_to_col), 1:2)
  }
})

test_that("fits of formats 1 and 2 have a log loss", {
  skip_if_not_installed("Matrix")
  first <- readRDS(test_path("format-1.rds"))
  second <- readRDS(test_path("format-2.rds"))
  expect_equal(eps_log_loss(first$soft, c(3, 1))$loss, 7.309419916)
  by <- eps_log_loss(second$soft_points, 1:2, "points")$gradient
  cells <- eps_log_loss(second$soft_points, 1:2)$gradient
  expect_close(by$x[1, ], c(0, -cells[1, 1]) - c(1, 2) / sqrt(5) * cells[1, 2],
               1e-8)
})

test_that("fits of format 3 still work", {
  skip_if_not_installed("Matrix")
  stored <- readRDS(test_path("format-3.rds"))
  for (fit in stored) {
    expect_identical(fit$problem$format_version, 3L)
    expect_output(print(summary(fit)), "2 rows and 3 columns")
  }
  expect_equal(eps_regret(stored$assign), c(1, 1))
  expect_close(stored$sampled$plan, eps_marginals(known_cost)$plan, 0.05)
  expect_true(all(stored$sampled$error > 0))
  expect_identical(unname(stored$groups$col_group), c(1L, 2L, 2L))
  expect_identical(nrow(eps_table(stored$groups)), 3L)
  x <- data.frame(a = c(1, 4), b = c(1, 5), score = c(0.1, 0.5))
  y <- data.frame(a = c(1, 4, 6), b = c(2, 7, 6), score = c(0.2, 0.6, 0.7))
  for (metric in c("cosine", "mahalanobis")) {
    points <- eps_points(x, y, metric, caliper = c(score = 0.45), use = 1:2)
    expect_equal(eps_log_loss(stored[[metric]], 1:2, "points"),
                 eps_log_loss(eps_soft(points, 2, 2, 1), 1:2, "points"),
                 tolerance = 1e-6)
  }
})
