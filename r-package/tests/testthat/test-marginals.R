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
