bordered <- function(k) rbind(c(4, 1, k, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))

central_slope <- function(f, step = 1e-5) (f(step) - f(-step)) / (2 * step)

test_that("the loss is right where the true mass underflows", {
  soft <- eps_log_loss(eps_soft(bordered(500), temperature = 0.5), c(3, 1))
  expect_equal(soft$loss, 999.7806316, tolerance = 1e-9)
  expect_equal(soft$gradient[1, ], c(-0.128030, -1.028780, 2, -0.843189),
               tolerance = 1e-5)
  exact <- eps_log_loss(eps_marginals(bordered(3), temperature = 0.5), c(3, 1))
  expect_equal(exact$loss, 6.259913013, tolerance = 1e-9)
  expect_equal(exact$gradient[3, ], c(-1.758691, 1.995568, -0.450036, 0),
               tolerance = 1e-5)
  scaled <- eps_sinkhorn(exp(-2 * bordered(3)))
  expect_equal(eps_log_loss(scaled, c(3, 1))$loss, 7.309419916,
               tolerance = 1e-8)
})

test_that("slopes by points match differences under every metric", {
  skip_if_not_installed("Matrix")
  set.seed(1)
  x <- matrix(rnorm(21), 7) + 1
  y <- matrix(rnorm(18), 6) + 1
  move <- list(x = rnorm(21), y = rnorm(18), deletion = rnorm(7),
               insertion = rnorm(6))
  truth <- c(2, NA, 1, 6, NA, 3, 4)
  g <- matrix(rnorm(56), 8)
  cases <- expand.grid(
    metric = c("euclidean", "squared", "manhattan", "cosine", "mahalanobis"),
    aim = c("soft", "marginals", "weights"), maximize = c(FALSE, TRUE),
    temperature = c(1, 0.003), stringsAsFactors = FALSE
  )
  for (case in split(cases, seq_len(nrow(cases)))) {
    fixed <- if (case$metric == "mahalanobis") cov(x)
    fit_at <- function(t) {
      points <- eps_points(x + t * move$x, y + t * move$y, case$metric,
                           covariance = fixed)
      solver <- if (case$aim == "marginals") eps_marginals else eps_soft
      solver(points, 1 + t * move$deletion, 1 + t * move$insertion,
             temperature = case$temperature, maximize = case$maximize,
             tol = 1e-12)
    }
    if (case$aim == "weights") {
      slopes <- eps_grad(fit_at(0), g, by = "points")
      value <- function(t) sum((g * fit_at(t)$plan)[-56])
    } else {
      slopes <- eps_log_loss(fit_at(0), truth, "points")$gradient
      value <- function(t) eps_log_loss(fit_at(t), truth)$loss
    }
    expected <- central_slope(value, 1e-4 * case$temperature)
    expect_lt(abs(sum(unlist(slopes) * unlist(move)) - expected),
              1e-4 * (1 + abs(expected)))
  }
})

test_that("slopes come in the columns that were given", {
  x <- data.frame(a = c(1, 2, 4), id = c("p", "q", "r"), b = c(0, 1, 1),
                  row.names = c("Ann", "Bo", "Cy"))
  y <- data.frame(b = c(1, 0), a = c(3, 1.5))
  score <- function(points) {
    eps_log_loss(eps_soft(points, 2, 2, 1, plan = FALSE), c(2, NA, 1), "points")
  }
  given <- score(eps_points(x, y, use = c("b", "a")))$gradient
  plain <- score(eps_points(unname(x[c(1, 3)]), unname(y[2:1])))$gradient
  expect_identical(dimnames(given$x), dimnames(x))
  expect_identical(colnames(given$y), c("b", "a"))
  expect_identical(names(given$deletion), rownames(x))
  expect_equal(unname(given$x), unname(cbind(plain$x[, 1], 0, plain$x[, 2])))
  expect_equal(unname(given$y), unname(plain$y[, 2:1]))
})

test_that("true pairs that a plan of points omits are in the gradient", {
  skip_if_not_installed("Matrix")
  set.seed(2)
  points <- eps_points(matrix(rnorm(80), 40), matrix(rnorm(90), 45), "squared")
  truth <- sample(45, 40)
  for (solver in list(eps_soft, eps_marginals)) {
    fit <- solver(points, 0.05, 0.05, temperature = 0.02)
    whole <- solver(as.matrix(points), 0.05, 0.05, temperature = 0.02)
    expect_gt(sum(fit$plan[cbind(1:40, truth)] == 0), 10)
    score <- eps_log_loss(fit, truth)
    expected <- suppressWarnings(eps_log_loss(whole, truth))
    expect_equal(score$loss, expected$loss, tolerance = 1e-7)
    expect_equal(as.matrix(score$gradient), expected$gradient, tolerance = 1e-5,
                 ignore_attr = TRUE)
  }
})

test_that("the weight of a lost mass earns a warning that names the cure", {
  fit <- eps_soft(bordered(500), temperature = 0.5)
  for (weight in c(-Inf, -1e300)) {
    expect_warning(eps_grad(fit, replace(0 * fit$plan, 7, weight)),
                   "eps_log_loss", class = "epsassign_not_converged")
  }
  expect_no_warning(eps_grad(fit, replace(fit$plan, 7, NaN)))
  skip_if_not_installed("Matrix")
  fit <- eps_soft(eps_points(c(0, 9), c(0, 9)), 1, 1, 0.1)
  g <- -cbind(c(0, 1, 0), c(1, 0, 0), 0) / as.matrix(fit$plan)
  for (by in c("cells", "points")) {
    expect_warning(eps_grad(fit, g, by = by), "eps_log_loss")
  }
  expect_error(eps_grad(fit, replace(g, 1, Inf), by = "points"), "g\\[1, 1\\]",
               class = "epsassign_input")
})

test_that("lists give lists, and an approximate value says so", {
  fits <- list(a = eps_soft(bordered(3), temperature = 0.5),
               b = eps_marginals(-bordered(3), temperature = 0.5,
                                 maximize = TRUE))
  scores <- eps_log_loss(fits, list(c(3, 1), c(3, 1)))
  expect_equal(vapply(scores, `[[`, 0, "loss"),
               c(a = 7.309419916, b = 6.259913013), tolerance = 1e-8)
  expect_equal(scores$b$gradient[1, 3], -0.453870, tolerance = 1e-5)
  rough <- eps_marginals(bordered(3), temperature = 0.5, method = "bethe")
  expect_warning(eps_log_loss(rough, c(3, 1)), "approximate",
                 class = "epsassign_not_converged")
})

test_that("an impossible truth or request is named", {
  refused <- function(call, text) {
    expect_error(call, text, class = "epsassign_input")
  }
  cost <- `dimnames<-`(bordered(Inf), list(c("Ann", "Bo", ""), NULL))
  fit <- eps_soft(cost, temperature = 1)
  refused(eps_log_loss(fit), "`truth` is missing")
  refused(eps_log_loss(fit, 1:3), "length 3")
  refused(eps_log_loss(fit, c(2, 2)), "both column 2")
  refused(eps_log_loss(fit, c(3, 1)), "row 1 .\"Ann\". with column 3")
  refused(eps_log_loss(fit, 1:2, by = "points"), "eps_points")
  refused(eps_log_loss(fit, 1:2, by = "rows"), "`by` must be")
  refused(eps_log_loss(eps_assign(cost), 1:2), "`fit` must be")
  listed <- eps_soft(eps_pairs(c("a", "b"), c("p", "q"), 1:2), 1, 1, 1,
                     plan = FALSE)
  skip_if_not_installed("Matrix")
  refused(eps_log_loss(listed, c("p", "z")), "\"z\"")
  refused(eps_log_loss(listed, c("q", "p")), "forbidden")
  old <- eps_soft(eps_points(diag(2), diag(2), "cosine"), 1, 1, 1)
  old$problem$x$change <- NULL
  refused(eps_log_loss(old, 1:2, "points"), "format 2")
})
