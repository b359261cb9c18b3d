test_that("the known case is reproduced, and equals the scaling", {
  fit <- eps_soft(known_cost, temperature = 0.5, tol = 1e-13)
  expect_close(fit$plan, rbind(
    c(0.015233854463, 0.285753643247, 0.539383488591, 0.159629013699),
    c(0.279607336249, 0.709809115372, 0.003321089293, 0.007262459086),
    c(0.705158809288, 0.004437241381, 0.457295422116, 1)
  ), 1e-12)
  expect_close(eps_sinkhorn(exp(-known_cost / 0.5))$plan, fit$plan, 1e-8)
  expect_equal(fit$bound, sum(fit$row_potential, fit$col_potential))
  expect_output(print(fit), "temperature 0.5.*value.*bound")
  expect_output(print(summary(fit)), "bound.*deleted")
})

test_that("a kernel that underflows everywhere is no obstacle", {
  set.seed(1)
  x <- matrix(runif(600, 5, 20), 20)
  fit <- expect_silent(eps_soft(x, 3, 3, 1e-3))
  optimum <- eps_assign(x, 3, 3)
  expect_true(fit$bound <= optimum$objective + 1e-9)
  expect_close(fit$objective, optimum$objective, 0.01)
  expect_identical(eps_round(fit)$row_to_col, optimum$row_to_col)
  lean <- eps_soft(x, 3, 3, 1e-3, plan = FALSE, init = fit)
  expect_lte(lean$iterations, 2)
  expect_identical(eps_round(lean)$row_to_col, optimum$row_to_col)
})

test_that("gradients match central differences", {
  set.seed(2)
  g <- matrix(rnorm(12), 3)
  solvers <- list(
    function(x) eps_soft(x, temperature = 0.5, tol = 1e-13),
    function(x) eps_soft(x, temperature = 2, maximize = TRUE, tol = 1e-13),
    function(x) eps_sinkhorn(x, method = "sp", tol = 1e-13)
  )
  x <- known_cost + c(rep(1, 11), 0)
  for (solve in solvers) {
    slopes <- vapply(1:11, function(k) {
      step <- replace(0 * x, k, 1e-4)
      sum(g * (solve(x + step)$plan - solve(x - step)$plan)) / 2e-4
    }, 0)
    expect_close(eps_grad(solve(x), g), c(slopes, 0), 1e-6)
  }
  blocked <- eps_soft(rbind(a = c(Inf, Inf), b = 1:2), 1, 1, 0.1)
  expect_identical(eps_grad(blocked, g[, 1:3])["a", 1:2], c(0, 0),
                   ignore_attr = TRUE)
})

test_that("bad input is named, and doubtful results warn", {
  for (bad in list(0, -1, Inf, NA, "1", 1:2, NULL)) {
    expect_refusal(eps_soft(known_cost, temperature = bad), "`temperature`")
  }
  expect_refusal(eps_soft(known_cost), "`temperature` is missing")
  expect_refusal(eps_soft(cbind(1:2, Inf), Inf, 1, 1), "rows 1 and 2",
                 "infeasible")
  expect_warning(fit <- eps_soft(known_cost, temperature = 1e-300),
                 "precision.*eps_assign", class = "epsassign_not_converged")
  expect_close(fit$objective, 4, 1e-6)
  expect_warning(eps_soft(eps_random(5, seed = 1), temperature = 1e-20),
                 "precision")
  expect_refusal(eps_grad(fit, t(known_cost)), "3 x 4")
  expect_refusal(eps_grad(eps_assign(known_cost), known_cost), "eps_soft()")
  expect_refusal(eps_soft(known_cost, temperature = 1, init = diag(2)), "init")
  rough <- suppressWarnings(eps_soft(known_cost, temperature = 1, max_iter = 1))
  expect_warning(eps_grad(rough, known_cost), class = "epsassign_not_converged")
})
