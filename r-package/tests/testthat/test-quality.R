# The published plan of `known_cost` at temperature 0.5.
known_plan <- rbind(
  c(0.015233854463, 0.285753643247, 0.539383488591, 0.159629013699),
  c(0.279607336249, 0.709809115372, 0.003321089293, 0.007262459086),
  c(0.705158809288, 0.004437241381, 0.457295422116, 0)
)

mean_over_elements <- function(cells) {
  mean(c(rowSums(cells)[-nrow(cells)], colSums(cells)[-ncol(cells)]))
}

test_that("a soft fit's measures follow from its known plan", {
  truth <- rbind(c(0, 0, 0, 1), c(0, 1, 0, 0), c(1, 0, 1, 0))
  objective <- sum(known_cost * known_plan)
  expected <- data.frame(
    objective, optimum = 4, relative_error = objective / 4 - 1,
    rounded_error = 0, agreement = 1,
    entropy = mean_over_elements(-known_plan * log(known_plan)), residual = 0,
    matched = sum(inner(known_plan)), deleted = sum(deletions(known_plan)),
    inserted = sum(insertions(known_plan)), precision = 1 / 2, recall = 1,
    f1 = 2 / 3, brier = mean_over_elements((known_plan - truth)^2)
  )
  for (plan in c(TRUE, FALSE)) {
    fit <- eps_soft(known_cost, temperature = 0.5, plan = plan)
    expect_equal(eps_quality(fit, c(NA, 2)), expected, tolerance = 1e-7)
  }
  expect_named(eps_quality(fit), names(expected)[1:10])
})

test_that("hard fits are measured by counting", {
  ranked <- eps_kbest(known_cost, k = 4)
  quality <- eps_quality(ranked, truth = c(3, 2))
  expect_equal(quality$relative_error, c(0, 1 / 4, 1 / 4, 2 / 4))
  expect_equal(quality$rounded_error, quality$relative_error)
  dropped <- vapply(ranked, function(f) identical(f$row_to_col, c(NA, 2L)), NA)
  expect_equal(
    unlist(quality[dropped, -(1:4)]),
    c(agreement = 3 / 5, entropy = 0, residual = 0, matched = 1, deleted = 1,
      inserted = 2, precision = 1, recall = 1 / 2, f1 = 2 / 3, brier = 4 / 5)
  )
})

test_that("the optimum of a similarity keeps its zeros forbidden", {
  set.seed(1)
  plans <- all_plans(3, 3)
  for (trial in 1:30) {
    s <- eps_random(3, h = 3) * (runif(16) < 0.7 | diag(4) == 1)
    allowed <- Filter(function(plan) all(plan[s == 0] == 0), plans)
    best <- max(vapply(allowed, function(plan) sum(plan * s), 0))
    fit <- suppressWarnings(eps_sinkhorn(s, simplify = trial %% 2 == 0))
    quality <- eps_quality(list(fit, eps_round(fit)))
    expect_equal(quality$optimum, c(best, best))
    expect_equal(quality$relative_error[1], 1 - fit$objective / best)
    expect_equal(quality$rounded_error[1], quality$relative_error[2])
  }
})

test_that("negative and zero optima, ties and empty sides are as documented", {
  ranked <- eps_kbest(-known_cost, k = 2, maximize = TRUE)
  expect_equal(eps_quality(ranked)$relative_error, c(0, 1 / 4))
  zero <- eps_kbest(1 - diag(2), 5, 5, k = 2)
  expect_equal(eps_quality(zero)$relative_error, c(0, Inf))
  tied <- eps_kbest(matrix(1, 2, 2), 5, 5, k = 2)
  expect_equal(eps_quality(tied)$agreement, c(1, 1))
  empty <- eps_quality(eps_soft(matrix(0, 0, 3), 1, 1, 1), truth = integer())
  expect_equal(unlist(empty[c("inserted", "f1", "brier")]),
               c(inserted = 3, f1 = NA, brier = 0))
  expect_equal(dim(eps_quality(list())), c(0, 10))
})

test_that("sparse and dense fits agree, even on a truth that is not listed", {
  skip_if_not_installed("Matrix")
  cost <- rbind(c(0, 2, Inf), c(Inf, 1, 3))
  listed <- eps_pairs(c(1, 1, 2, 2), c(1, 2, 2, 3), c(0, 2, 1, 3))
  fits <- eps_soft(list(dense = cost, sparse = listed), 2, 2, temperature = 1)
  quality <- eps_quality(fits, truth = c(3, 2))
  expect_equal(row.names(quality), c("dense", "sparse"))
  expect_close(unlist(quality[1, ]), unlist(quality[2, ]), 1e-8)
  expect_equal(quality$recall, c(0.5, 0.5))
  expect_equal(eps_calibration(fits$dense, c(3, 2)),
               eps_calibration(fits$sparse, c(3, 2)), tolerance = 1e-7)
})

test_that("a truth can use names, and a bad one is refused by place", {
  cost <- `dimnames<-`(inner(known_cost), list(1:2, c("x", "y", "z")))
  fit <- eps_assign(cost, c(2, 3), c(1, 2, 2))
  expect_equal(eps_quality(fit, c(`2` = "y", `1` = "z"))$f1, 1)
  expect_equal(eps_quality(fit, factor(c("z", "y")))$f1, 1)
  expect_equal(eps_quality(fit, c(NA, NA))$precision, 0)
  expect_refusal(eps_quality(fit, 1:3), "`truth` has length 3")
  expect_refusal(eps_quality(fit, c(1, 4)), "`truth[2]` is 4")
  expect_refusal(eps_quality(fit, c(0, 1)), "or NA for none")
  expect_refusal(eps_quality(fit, c(1.5, 1)), "`truth[1]` is 1.5")
  expect_refusal(eps_quality(fit, c(2, 2)), "`truth[1]` and `truth[2]`")
  expect_refusal(eps_quality(fit, c("x", "w")), "`truth[2]` is \"w\"")
  expect_refusal(eps_quality(list(fit, b = fit), list(1:2, c(3, 3))),
                 "Problem 2 (\"b\") of the batch: `truth[1]`")
  expect_refusal(eps_quality(known_cost), "`fit` must be a result of")
})

test_that("calibration counts the cells of a known plan", {
  fit <- eps_soft(known_cost, temperature = 0.5)
  bins <- eps_calibration(fit, c(NA, 2), bins = 2)
  expect_equal(bins$cells, c(8, 3))
  expect_equal(bins$observed, c(2 / 8, 2 / 3))
  expect_equal(bins$mass[2], mean(known_plan[known_plan > 0.5]))
  expect_equal(c(bins$lower[2], bins$upper[2]), c(binom.test(2, 3)$conf.int))
})
