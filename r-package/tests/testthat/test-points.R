set.seed(1)
left <- matrix(rnorm(120), 40, dimnames = list(paste0("a", 1:40), 1:3))
right <- matrix(rnorm(270) + 0.5, 90, dimnames = list(paste0("b", 1:90), 1:3))
between <- function(at, method) {
  as.matrix(stats::dist(at, method))[1:40, -(1:40)]
}

test_that("each metric is the usual one", {
  both <- rbind(left, right)
  pooled <- (39 * cov(left) + 89 * cov(right)) / 128
  unit <- both / sqrt(rowSums(both^2))
  expected <- list(
    euclidean = between(both, "euclidean"),
    squared = between(both, "euclidean")^2,
    manhattan = between(both, "manhattan"),
    cosine = 1 - tcrossprod(unit)[1:40, -(1:40)],
    mahalanobis = between(both %*% solve(chol(pooled)), "euclidean")
  )
  for (metric in names(expected)) {
    points <- eps_points(as.data.frame(left), right[, 3:1], metric)
    expect_equal(as.matrix(points), expected[[metric]], tolerance = 1e-12)
    expect_equal(eps_table(eps_assign(points, 0.4, 0.4)),
                 eps_table(eps_assign(expected[[metric]], 0.4, 0.4)))
  }
  constant <- eps_points(cbind(left + 1e6, 7), cbind(right + 1e6, 7),
                         "mahalanobis")
  expect_close(as.matrix(constant), expected$mahalanobis, 1e-8)
})

test_that("a radius includes its edge, and blocks keep labels apart", {
  points <- eps_points(c(0, 5), c(1, 1.5, 5), radius = 1,
                       x_block = factor(c("f", "m")),
                       y_block = c("f", "f", "other"))
  expect_identical(as.matrix(points), rbind(c(1, Inf, Inf), Inf))
  expect_identical(eps_assign(points, most = TRUE)$row_to_col, c(1L, NA))
  expect_output(print(points), "2 rows and 3 columns")
  expect_identical(eps_assign(eps_points(numeric(), 1:2), 1, 3)$objective, 6)
})

test_that("every solver gives what the matrix gives", {
  skip_if_not_installed("Matrix")
  points <- eps_points(left, right, "squared", radius = 6)
  results <- lapply(list(points, as.matrix(points)), function(x) {
    soft <- eps_soft(x, 0.5, 0.5, 0.05)
    bare <- eps_soft(x, 0.5, 0.5, 0.05, plan = FALSE)
    chances <- eps_marginals(x, 0.5, 0.5, 0.05, method = "bethe")
    list(as.matrix(soft$plan), as.matrix(chances$plan), bare$value,
         as.matrix(eps_grad(soft, soft$plan)), eps_round(bare)$row_to_col,
         eps_quality(list(soft, chances, eps_round(soft)), 1:40)[-7],
         eps_table(chances, 0.01)[1:7], eps_regret(eps_assign(x, most = TRUE)),
         eps_table(eps_kbest(x, 0.5, 0.5, 3)))
  })
  expect_equal(results[[1]], results[[2]], tolerance = 1e-6)
  far <- eps_points(left, right)
  expect_equal(eps_assign(far, 1, 2, maximize = TRUE)$objective,
               eps_assign(as.matrix(far), 1, 2, maximize = TRUE)$objective)
})

test_that("a saved fit holds its points", {
  fit <- eps_assign(eps_points(left, right), Inf, 0)
  again <- unserialize(serialize(fit, NULL))
  expect_identical(eps_regret(again), eps_regret(fit))
})

test_that("bad points are refused with the place and the remedy", {
  expect_refusal(eps_points(c(1, NA), 1), "`x[2, 1]` is missing")
  expect_refusal(eps_points(iris[1:2], iris[2:3]), "`Sepal.Length` is not once")
  expect_refusal(eps_points(left, 1:2), "`x` has 3 columns and `y` has 1")
  expect_refusal(eps_points(cbind(1:4, 2:5), cbind(0:3, 2:5), "mahalanobis"),
                 "column 2 is constant or a combination")
  expect_refusal(eps_points(1, c(1, 0), "cosine"), "`y[2, ]` is all zeros")
  expect_refusal(eps_points(1:2, 1, x_block = 1, y_block = 1), "length 1")
  expect_refusal(eps_points(1, 1, x_block = 1), "`y_block` must be")
  expect_refusal(eps_points(1, 1, radius = -1), "`radius` must be")
  expect_refusal(eps_assign(eps_points(1, 1)), "Give both")
  expect_refusal(eps_sinkhorn(eps_points(1, 1), 1, 1), "needs similarities")
  expect_refusal(eps_assign(eps_points(c(a = 0), 9, radius = 1), Inf, 0),
                 "\"a\"", "infeasible")
})

test_that("rounded coordinates end, at the matrix's optimum", {
  set.seed(2)
  tenths <- function(n) matrix(round(runif(2 * n), 1), n)
  points <- eps_points(tenths(1000), tenths(1000), "manhattan")
  expect_equal(eps_assign(points, 0.3, 0.3)$objective, 35.4)
  expect_equal(eps_kbest(points, 0.3, 0.3, 2)[[2]]$objective, 35.4)
  expect_true(eps_soft(points, 0.3, 0.3, 0.05, plan = FALSE)$converged)
})

test_that("a code for a missing value does not hide the optimum", {
  three <- eps_points(c(0, 0, 999999999), 0, "squared")
  expect_identical(eps_assign(three, c(1, 2, 0), 0, most = TRUE)$objective, 1)
  set.seed(1)
  x <- replace(matrix(rnorm(300), 150), 1, 999999999)
  points <- eps_points(x, matrix(rnorm(200), 100), "squared")
  fit <- eps_assign(points, runif(150), runif(100), most = TRUE)
  expect_equal(fit$objective, 26.984827806, tolerance = 1e-10)
})

test_that("crowded points and long chains have their known optimum", {
  normal <- function(n, d, shift = 0) matrix(rnorm(n * d, shift), n)
  set.seed(1)
  x <- normal(2900, 2, 1)
  y <- normal(11600, 2)
  expect_close(eps_assign(eps_points(x, y), most = TRUE)$objective,
               922.28334192, 1e-7)
  set.seed(1)
  x <- stats::plogis(rnorm(1500))
  y <- stats::plogis(rnorm(2000, -1))
  for (metric in c("euclidean", "squared")) {
    for (radius in c(Inf, 0.1)) {
      points <- eps_points(x, y, metric, radius)
      expect_close(eps_assign(points, most = TRUE)$objective,
                   eps_assign(as.matrix(points), most = TRUE)$objective, 1e-9)
      expect_close(eps_assign(points, 0.02, 0.01)$objective,
                   eps_assign(as.matrix(points), 0.02, 0.01)$objective, 1e-9)
    }
  }
})
