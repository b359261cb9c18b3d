test_that("lalonde has the totals that optmatch and HiGHS agree on", {
  skip_if_not_installed("MatchIt")
  men <- MatchIt::lalonde
  traits <- scale(men[c("age", "educ", "re74", "re75")])
  points <- eps_points(traits[men$treat == 1, ], traits[men$treat == 0, ])
  totals <- function(...) {
    fits <- eps_groups(list(points, as.matrix(points)), ...)
    vapply(fits, `[[`, 0, "objective")
  }
  expect_close(totals(), rep(75.331187531, 2), 1e-8)
  expect_close(totals(2), rep(264.385620484, 2), 1e-8)
  expect_close(totals(1, 4, pairs = 370), rep(196.304311351, 2), 1e-8)
  expect_close(totals(1, Inf, 1, Inf), rep(299.194052644, 2), 1e-8)
  expect_close(totals(1, 4, 1, 2), rep(340.852437571, 2), 1e-8)
})

test_that("everyone gets a first partner before anyone gets a second", {
  fit <- eps_groups(eps_points(c(a = 0, b = 10), c(1, 2)), 2)
  expect_identical(fit$row_count, c(a = 1L, b = 1L))
  expect_identical(fit$objective, 9)
  expect_output(print(fit), "below their minimum +2 rows and 0 columns")
  expect_identical(summary(fit)$shapes$groups, 2)
  expect_identical(eps_table(fit)$group, 1:2)
  expect_identical(as.data.frame(unserialize(serialize(fit, NULL)))$cost,
                   c(1, 8))
  for (refusing in c(eps_regret, eps_round, eps_quality, plot)) {
    expect_refusal(refusing(fit), "eps_groups()")
  }
})

test_that("ties leave the weights even", {
  x <- data.frame(z = rep(0:1, c(30, 20)))
  y <- data.frame(z = rep(0:1, c(60, 90)))
  matched <- eps_matched(eps_groups(eps_points(x, y), 1, Inf, 1, Inf), x, y)
  weights <- matched$.weight[matched$.side == "y"]
  expect_identical(nlevels(matched$.group), 50L)
  # 60 controls go two to a row, and the other 90 four or five to a row.
  expect_close(sum(weights)^2 / sum(weights^2), 2500 / 19.5, 1e-9)
})

test_that("matched data has the weights of each estimand", {
  x <- data.frame(z = c(0, 10, 99))
  y <- data.frame(z = c(1, 2, 9))
  fit <- eps_groups(eps_points(x, y, radius = 5), 1, 2, 1)
  weights <- function(...) eps_matched(fit, x, y, ...)$.weight
  expect_identical(weights(), c(1, 1, 0.5, 0.5, 1))
  expect_identical(weights("ATC"), c(2, 1, 1, 1, 1))
  expect_identical(weights("ATE", FALSE), c(3, 2, 0, 1.5, 1.5, 2))
  pairs <- eps_matched(eps_assign(eps_points(x, y), 2, 2), x, y)
  expect_identical(pairs$z, c(0, 10, 1, 9))
  expect_identical(as.integer(pairs$.group), c(1L, 2L, 1L, 2L))
  expect_refusal(eps_matched(fit, cbind(x, .side = 1), y), "already has")
  expect_refusal(eps_matched(fit, x[1:2, , drop = FALSE], y), "has 2 rows")
})

test_that("bounds go by name, and bad ones are explained", {
  cost <- rbind(a = c(u = 1, v = 2), b = c(1, 3), c = c(1, 4))
  expect_identical(eps_groups(cost, col_max = c(v = 2, u = 1))$col_count,
                   c(u = 1L, v = 2L))
  expect_refusal(eps_groups(cost, 3, 2), "above its `row_max` of 2")
  expect_refusal(eps_groups(cost, c(1, 1.5, 1)), "`row_min[2]` is 1.5")
  expect_refusal(eps_groups(cost, Inf), "`row_min` is infinite")
  expect_refusal(eps_groups(cost, 1:2), "has length 2")
  expect_refusal(eps_groups(cost, "2"), "`row_min` must be")
  expect_refusal(eps_groups(cost, pairs = 1.5), "`pairs`")
  expect_refusal(eps_groups(cost, 2, 2, 1, 2), "no `row_min` may exceed 1")
  expect_refusal(eps_groups(-cost, 1, 2, 1, 2), "no cost may be negative")
})

test_that("points take calipers, chosen columns, factors and dates", {
  x <- data.frame(id = c("p", "q"), age = c(30, 40), score = c(0.1, 0.5),
                  job = factor(c("b", "a")), day = as.Date("2020-01-01") + 0:1)
  y <- data.frame(score = c(0.4, 0.9), age = c(33, 44), other = "z",
                  job = factor(c("b", "c")), day = as.Date("2020-01-03"))
  costs <- function(...) as.matrix(eps_points(x, y, ...))
  expect_identical(costs(use = "age", caliper = c(score = 0.3)),
                   cbind(c(3, 7), Inf))
  expect_identical(costs("manhattan", use = c("job", "day")),
                   cbind(c(2, 3), c(4, 3)))
  expect_identical(costs(use = "age", radius = c(3, 4)),
                   cbind(c(3, Inf), c(Inf, 4)))
  spread <- matrix(c(2, 1, 1, 9), 2, dimnames = list(NULL, c("score", "age")))
  expect_close(costs("mahalanobis", use = c("age", "score"),
                     covariance = spread)[1]^2,
               stats::mahalanobis(c(0.3, 3), c(0, 0), spread), 1e-12)
  expect_identical(
    is.finite(costs(use = "age", x_block = data.frame(a = 1, b = c("u", "v")),
                    y_block = data.frame(b = "v", a = 1:2))),
    cbind(c(FALSE, TRUE), FALSE)
  )
  expect_refusal(costs(use = "height"), "`height`, which is no column of `x`")
  expect_refusal(costs(use = "age", caliper = c(id = 1)), "no column of `y`")
  expect_refusal(costs(use = "age", caliper = c(job = 1)), "`x_block`")
  expect_refusal(eps_points(x[1:2], x[1:2]), "Row 1 is \"p\"")
  with_covariance <- function(given) {
    costs("mahalanobis", use = c("age", "score"), covariance = given)
  }
  expect_refusal(with_covariance(diag(3)), "is 3 x 3")
  expect_refusal(with_covariance(matrix(c(1, 2, 2, 1), 2)), "semi-definite")
  expect_refusal(with_covariance(matrix(c(0, 1, 1, 1), 2)), "semi-definite")
})
