test_that("every kind of result has a table", {
  exact <- eps_table(eps_assign(known_cost))
  expect_identical(exact, data.frame(
    type = c("pair", "pair", "insertion"), row = c(1L, 2L, NA),
    col = c(3L, 2L, 1L), row_name = NA_character_, col_name = NA_character_,
    cost = c(3, 0, 1)
  ))
  soft <- eps_soft(known_cost, temperature = 0.5)
  listed <- as.data.frame(soft, least = 0.28)
  expect_identical(listed$mass, soft$plan[cbind(c(1, 1, 2, 3, 3),
                                                c(2, 3, 2, 1, 3))])
  expect_equal(sum(with(eps_table(soft, 0), cost * mass)), soft$objective)
  expect_identical(eps_table(eps_round(soft))$mass,
                   soft$plan[cbind(1:3, 3:1)])
  ranked <- eps_table(eps_kbest(known_cost, k = 3))
  expect_equal(c(rowsum(ranked$cost, ranked$member)), c(4, 5, 5))
  mixed <- eps_table(list(a = eps_assign(known_cost), soft))
  expect_identical(unique(mixed$member), c("a", "2"))
  expect_identical(is.na(mixed$mass), mixed$member == "a")
  nested <- eps_table(eps_kbest(list(x = known_cost), k = 2))
  expect_identical(unique(nested$member), c("x.1", "x.2"))
  pairs <- as.data.frame(eps_pairs(c("b", "a"), c("y", "y"), c(7, 8)))
  expect_identical(pairs$row_name, c("b", "a"))
  expect_identical(dim(eps_table(list())), c(0L, 7L))
})

test_that("a truth may be a table, with pairs that were never candidates", {
  fit <- eps_assign(eps_pairs(c("a", "b", "c"), c("x", "y", "y"), 0:2), 2, 2)
  truth <- data.frame(left = c("a", "b", "q", "c"),
                      right = c("x", "w", "y", NA))
  found <- eps_quality(fit, truth)
  expect_equal(c(found$precision, found$recall), c(1 / 2, 1 / 3))
  expect_equal(eps_quality(fit, c("x", "w", NA))$recall, 1 / 2)
  expect_refusal(eps_quality(fit, truth[2:1]), "Put the rows first")
  expect_equal(eps_quality(eps_assign(known_cost), cbind(1:2, 3:2))$f1, 1)
  numbered <- eps_assign(eps_pairs(factor(c(2e5, 1)), factor(7:8), 0), 1, 1)
  expect_equal(eps_quality(numbered, data.frame(c(2e5, 1), 7:8))$f1, 1)
})
