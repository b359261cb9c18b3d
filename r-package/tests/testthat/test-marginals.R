test_that("the probabilities are those of enumeration", {
  plans <- all_plans(2, 3)
  weights <- vapply(plans, function(plan) exp(-sum(plan * known_cost)), 0)
  expected <- Reduce(`+`, Map(`*`, plans, weights / sum(weights)))
  fit <- eps_marginals(known_cost)
  expect_close(fit$plan[-12], expected[-12], 1e-14)
  expect_close(fit$value, 3.281043647578, 1e-11)
  expect_close(fit$objective, sum(expected * known_cost), 1e-13)
  expect_identical(fit$exact, c(TRUE, TRUE))
  expect_close(eps_marginals(matrix(-log(99)), 0, 0)$plan[1], 0.99, 1e-14)
})

test_that("every form of problem gives the same, with its names", {
  skip_if_not_installed("Matrix")
  fit <- eps_marginals(known_cost)
  pairs <- eps_pairs(rep(c("a", "b"), 3), rep(c("x", "y", "z"), each = 2),
                     -2 * c(inner(known_cost)))
  listed <- eps_marginals(pairs, c(-4, -6), c(-2, -4, -4), 2, maximize = TRUE)
  expect_close(as.matrix(listed$plan), fit$plan, 1e-14)
  expect_named(listed$exact, c("a", "b"))
  expect_identical(eps_marginals(list(one = known_cost)), list(one = fit))
})

test_that("the other functions take the fit, or refuse it clearly", {
  fit <- eps_marginals(known_cost)
  expect_identical(eps_round(fit)$row_to_col, c(3L, 2L))
  expect_identical(eps_quality(fit)$optimum, 4)
  expect_identical(eps_table(fit, least = 0.5)$mass[1], fit$plan[1, 3])
  expect_output(print(fit), "Probabilities for 2 rows.*2 of 2 rows")
  expect_output(print(summary(fit)), "2 of 2 rows")
  expect_refusal(eps_grad(fit, fit$plan), "gradient of its `value`")
  fit$plan <- NULL
  expect_refusal(eps_round(fit), "`fit$plan` is missing")
})

test_that("what cannot be done is said", {
  expect_refusal(eps_marginals(matrix(0, 40, 40), 1, 1, method = "exact"),
                 "40 rows")
  expect_refusal(eps_marginals(known_cost, method = "sp"), "bethe")
  expect_refusal(eps_sinkhorn(known_similarity, method = "bethe"), "d1d2")
  expect_error(eps_marginals(cbind(1:2, Inf), Inf, Inf),
               class = "epsassign_infeasible")
  expect_warning(eps_marginals(known_cost, method = "bethe", max_iter = 1),
                 class = "epsassign_not_converged")
})

test_that("pairs are calibrated on scenes drawn from the model", {
  set.seed(1)
  side <- 12
  scenes <- replicate(3000, simplify = FALSE, {
    targets <- matrix(runif(16, 0, side), 8)
    seen <- which(runif(8) < 0.9)
    # Clutter covers more than the targets can reach.
    clutter <- runif(2 * rpois(1, 0.02 * (side + 10)^2), -5, side + 5)
    found <- rbind(targets[seen, ] + rnorm(2 * length(seen)),
                   matrix(clutter, ncol = 2))
    squares <- outer(targets[, 1], found[, 1], "-")^2 +
      outer(targets[, 2], found[, 2], "-")^2
    list(cost = squares / 2 - log(0.9 / (2 * pi)), truth = match(1:8, seen))
  })
  fits <- eps_marginals(lapply(scenes, `[[`, "cost"), -log(0.1), -log(0.02))
  bins <- eps_calibration(fits, lapply(scenes, `[[`, "truth"), bins = 5)
  expect_length(bins$pair_mass, 5)
  expect_close(bins$pair_observed, bins$pair_mass, 0.03)
})

test_that("calibration keeps pairs apart from edits, and pools them too", {
  bins <- eps_calibration(eps_marginals(known_cost), c(3, NA), bins = 2)
  expect_identical(names(bins)[1:7], c("from", "to", "cells", "mass",
                                       "observed", "lower", "upper"))
  expect_identical(bins$cells, c(8, 3))
  expect_identical(bins$pair_cells, c(4, 2))
  expect_identical(bins$pair_observed, c(0, 0.5))
  expect_identical(bins$deletion_observed, c(0.5, NA))
  expect_identical(bins$insertion_observed, c(0.5, 1))
  expect_output(print(bins), "of pairs.*of deletions.*of insertions")
  expect_output(print(bins[1:4]), "of all choices")
})

test_that("links between FEBRL's records get good probabilities", {
  skip_if_not_installed("Matrix")
  links <- utils::read.csv(outside_file("febrl", "candidates.csv"))
  pairs <- eps_pairs(links$a, links$b, links$weight, dim = c(4000, 4000))
  fit <- eps_marginals(pairs, 2.5, 2.5, maximize = TRUE)
  chance <- fit$plan[cbind(links$a, links$b)]
  expect_lte(-sum(log(ifelse(links$true == 1, chance, 1 - chance))), 1000)
})

# As a matrix, as pairs and, if `x` holds them, as points.
expect_chance <- function(x, edit, i, j, right, ...) {
  cost <- if (is.matrix(x)) x else as.matrix(x)
  listed <- which(is.finite(cost), arr.ind = TRUE)
  pairs <- eps_pairs(listed[, 1], listed[, 2], cost[listed], dim(cost))
  for (form in list(cost, pairs, x)) {
    testthat::expect_silent(fit <- eps_marginals(form, edit, edit, ...))
    testthat::expect_lte(abs(fit$plan[i, j] - right), 1e-3)
    testthat::expect_lte(max(fit$error), 1e-3)
  }
  fit
}

test_that("near ties in a large component are no certainties", {
  skip_if_not_installed("Matrix")
  loadNamespace("Matrix")
  twins <- matrix(1e4, 16, 16)
  for (g in 1:8) twins[2 * g - 1:0, 2 * g - 1:0] <- c(0, 0.2, 0.2, 0)
  expect_close(expect_chance(twins, 5, 1, 1, 0.598656)$value, -4.10491, 1e-5)
  set.seed(1)
  home <- rep(1:30, each = 2)
  fields <- list(home, home, sample(40, 30, TRUE)[home], sample(2, 60, TRUE))
  weights <- Reduce(`+`, Map(function(field, weight) {
    ifelse(outer(field, field, "=="), weight, -weight / 2)
  }, fields, c(6, 6, 3, 0.3)))
  expect_chance(weights, 0, 5, 5, 0.710949, maximize = TRUE)
  set.seed(1)
  x <- matrix(runif(40, 0, 10), 20)
  expect_chance(eps_points(x, x + rnorm(40), "squared"), 8, 12, 11, 0.336567,
                temperature = 2)
  ring <- function(turn) 10 * cbind(cos(turn), sin(turn))
  turn <- 1:16 * pi / 8
  expect_chance(eps_points(ring(turn), ring(turn + pi / 16 - 0.001), "squared"),
                30, 1, 1, 0.651193, temperature = 2)
  set.seed(1)
  x <- matrix(runif(2000, 0, 316), 1000)
  expect_chance(eps_points(x, x + rnorm(2000, sd = 2), "squared", 225), 40, 680,
                680, 0.4668, temperature = 8)
})

test_that("a dear pair that very many assignments use is found", {
  cost <- ifelse(upper.tri(diag(50), TRUE), 0, Inf)
  cost[50, 1] <- 35
  fit <- eps_marginals(cost, Inf, Inf)
  expect_close(fit$plan[50, 1], stats::plogis(48 * log(2) - 35), 0.05)
})

test_that("sampling repeats itself, and shows its error", {
  set.seed(1)
  before <- .Random.seed
  fit <- eps_marginals(known_cost, method = "sample")
  expect_identical(.Random.seed, before)
  expect_identical(eps_marginals(known_cost, method = "sample"), fit)
  exact <- eps_marginals(known_cost)
  expect_true(all(abs(fit$plan - exact$plan)[1:2, ] <= fit$error))
  expect_identical(exact$error, c(0, 0))
  expect_output(print(fit), "error +about 0.0")
  expect_output(print(summary(fit)), "in the worst row")
  expect_identical(eps_table(list(exact, fit), 0.6)$error,
                   c(0, NA, fit$error[2], NA))
  expect_null(eps_table(exact)$error)
  expect_output(print(eps_calibration(fit, c(3, 2))), "upper +error")
  bethe <- eps_marginals(known_cost, method = "bethe")
  expect_identical(bethe$error, c(NaN, NaN))
  expect_output(print(bethe), "not known")
  expect_warning(eps_marginals(known_cost, method = "sample", accuracy = 1e-4),
                 "2 rows have an `error`", class = "epsassign_not_converged")
  expect_refusal(eps_marginals(known_cost, accuracy = 0), "`accuracy`")
})
