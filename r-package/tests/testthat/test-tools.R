test_that("eps_check agrees with enumeration", {
  set.seed(1)
  plans <- all_plans(3, 3)
  for (trial in 1:100) {
    x <- matrix(c(rbinom(15, 1, 0.55), 0), 4)
    usable <- Filter(function(plan) all(plan <= x), plans)
    found <- eps_check(x)
    expect_identical(found$support, length(usable) > 0)
    if (found$support) {
      dead <- which(x > 0 & Reduce(`+`, usable) == 0, arr.ind = TRUE)
      expect_equal(found$cells, dead)
      expect_identical(found$total_support, nrow(dead) == 0)
    }
  }
  found <- eps_check(rbind(a = c(1, 0), b = c(1, 0)), 0, 1)
  expect_identical(found$rows, c(a = 1L, b = 2L))
  expect_output(print(found), "rows at fault +a, b")
})

test_that("conversions hold for every assignment, and invert", {
  x <- eps_random(3, 2, seed = 1)
  for (split in c("both", "deletion", "insertion")) {
    cost <- eps_to_cost(x, 3, split)
    totals <- vapply(all_plans(3, 2), function(plan) sum(plan * (x + cost)), 0)
    expect_close(totals, rep(attr(cost, "offset"), 13), 1e-12)
    expect_close(eps_to_similarity(cost, 3, split), x, 1e-14)
  }
  expect_true(all(eps_to_similarity(x)[-length(x)] > 0))
  expect_refusal(eps_to_cost(x, NA), "`shift`")
  expect_refusal(eps_to_cost(x, 1e308), "overflows")
})

test_that("eps_random follows its seed, or else R's", {
  x <- eps_random(50, 60, 0.25, seed = 1)
  expect_identical(dim(x), c(51L, 61L))
  expect_close(range(inner(x)), 1:2, 0.01)
  expect_close(range(deletions(x), insertions(x)), c(0, 0.25), 0.02)
  set.seed(1)
  first <- eps_random(3)
  expect_false(identical(eps_random(3), first))
  set.seed(1)
  expect_identical(eps_random(3), first)
  expect_refusal(eps_random(-1), "`n`")
  expect_refusal(eps_random(1e7), "memory", "memory")
})

test_that("eps_info reports the package's own version", {
  expect_identical(eps_info()$version, format(packageVersion("epsassign")))
  expect_output(print(eps_info()), "blas +\\S")
})

test_that("an allowed cell stays allowed through a conversion", {
  x <- rbind(c(4, 1, 2), c(2, 0, 3), c(0, 2, 0))
  s <- eps_to_similarity(x, 10, "deletion")
  expect_identical(c(eps_to_cost(s, 10, "deletion")), c(x))
})
