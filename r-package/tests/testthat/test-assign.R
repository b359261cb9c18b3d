test_that("small problems agree with enumeration", {
  set.seed(1)
  plans <- all_plans(3, 4)
  for (trial in 1:50) {
    x <- matrix(c(sample(-3:9, 19, replace = TRUE), 0), 4)
    maximize <- trial %% 2 == 0
    totals <- vapply(plans, function(plan) sum(plan * x), 0)
    fit <- eps_assign(x, maximize = maximize)
    ranked <- sort(totals, decreasing = maximize)
    expect_equal(fit$objective, ranked[1])
    expect_equal(sum(fit$row_potential, fit$col_potential), ranked[1])
    all_fits <- eps_kbest(x, k = Inf, maximize = maximize)
    expect_equal(vapply(all_fits, `[[`, 0, "objective"), ranked)
    expect_equal(sum(as.data.frame(all_fits[[20]])$cost), ranked[20])
    choice <- ifelse(is.na(fit$row_to_col), 5, fit$row_to_col)
    expect_equal(eps_regret(fit), vapply(1:3, function(i) {
      others <- vapply(plans, function(plan) plan[i, choice[i]] == 0, NA)
      min(abs(totals[others] - ranked[1]))
    }, 0))
  }
})

test_that("the known case is ranked", {
  fits <- eps_kbest(known_cost, k = 6)
  expect_equal(vapply(fits, `[[`, 0, "objective"), c(4, 5, 5, 6, 7, 7))
  expect_identical(fits[[1]]$row_to_col, c(3L, 2L))
  expect_identical(fits[[1]]$col_to_row, c(NA, 2L, 1L))
  expect_length(eps_kbest(known_cost, k = 1e9), 13)
})

test_that("choices are listed with names and costs", {
  x <- rbind(a = c(y = 3, z = 6), b = c(6, 50))
  fit <- eps_assign(x, 2.5, c(2, 4))
  expect_identical(fit$row_to_col, c(a = 1L, b = NA))
  expect_named(eps_regret(fit), c("a", "b"))
  expect_identical(as.data.frame(fit), data.frame(
    type = c("pair", "deletion", "insertion"), row = c(1L, 2L, NA),
    col = c(1L, NA, 2L), row_name = c("a", "b", NA), col_name = c("y", NA, "z"),
    cost = c(3, 2.5, 4)
  ))
  expect_output(print(fit), "objective +9.5.*matched +1.*insertion +NA +2")
  expect_output(print(summary(fit)), "deletion +1 +2.5")
})

test_that("empty sides work", {
  for (size in list(c(0, 3), c(3, 0), c(0, 0))) {
    fit <- eps_assign(matrix(0, size[1], size[2]), 1, 1)
    expect_equal(fit$objective, sum(size))
    expect_equal(nrow(as.data.frame(fit)), sum(size))
    expect_identical(eps_regret(fit), rep(Inf, size[1]))
    expect_output(print(fit), "matched +0")
  }
})

test_that("bad input is named", {
  blocked <- rbind(c(Inf, 4, Inf), c(Inf, 7, Inf), c(2, Inf, 6))
  expect_refusal(eps_assign(blocked, Inf, Inf), "rows 1 and 2", "infeasible")
  expect_refusal(eps_assign(cbind(1, c(NA, NaN)), 1, 1), "`x[1, 2]`")
  expect_refusal(eps_assign(cbind(1, NA), 1, 1), "use Inf")
  expect_refusal(eps_assign(blocked, 1, 1, maximize = TRUE), "use -Inf")
  expect_refusal(eps_kbest(known_cost), "`k` is missing")
  expect_refusal(eps_kbest(known_cost, k = 0), "`k`")
  expect_refusal(eps_regret(eps_sinkhorn(diag(2))), "eps_assign()")
  fit <- eps_assign(known_cost)
  fit$row_to_col <- 1L
  expect_refusal(eps_regret(fit), "row_to_col")
})

test_that("`most` makes every pair that it can, at no artificial cost", {
  x <- rbind(c(1, 5, Inf), c(5, Inf, Inf), c(7, Inf, Inf))
  fit <- eps_assign(x, most = TRUE)
  expect_identical(fit$row_to_col, c(2L, 1L, NA))
  expect_identical(fit$objective, 10)
  expect_equal(sum(fit$row_potential, fit$col_potential),
               10 - 2 * fit$pair_bonus)
  expect_true(all(outer(fit$row_potential, fit$col_potential, "+") <=
                    x - fit$pair_bonus))
  expect_identical(eps_regret(fit), c(Inf, 2, 2))
  both <- eps_quality(list(fit, eps_assign(x, 0, 0)))
  expect_identical(both$optimum, c(10, 0))
  expect_output(print(fit), "with the most pairs")
  expect_identical(eps_assign(-x, most = TRUE, maximize = TRUE)$objective, -10)
  expect_identical(eps_assign(x, c(0, 9, 0), most = TRUE)$objective, 10)
})
