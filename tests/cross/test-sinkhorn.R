test_that("one seed gives one matrix", {
  expect_agreement(eps_random(7, 9, 2, seed = 2^40),
                   "result = eps_random(7, 9, 2, 2^40);", within = 0)
})

test_that("scalings agree", {
  for (method in c("auto", "d1d2", "sp")) {
    fit <- eps_sinkhorn(eps_random(40, 55, 2, seed = 7), method = method,
                        simplify = method == "auto")
    expect_agreement(
      unlist(fit[c("plan", "row_scaling", "objective", "iterations")]),
      sprintf(
        "[X, f] = eps_sinkhorn(eps_random(40, 55, 2, 7), 'method', '%s', ...
           'simplify', %d);
         result = [X(:); f.row_scaling; f.objective; f.iterations];",
        method, method == "auto"
      )
    )
  }
})

test_that("conversions agree", {
  cost <- eps_to_cost(eps_random(3, 4, seed = 1), split = "insertion")
  expect_agreement(
    c(cost, attr(cost, "offset")),
    "[C, q] = eps_to_cost(eps_random(3, 4, 'seed', 1), 'split', 'insertion');
     result = [C(:); q];"
  )
})
