test_that("soft plans, gradients and roundings agree", {
  x <- eps_random(60, 70, 2, seed = 5)
  fit <- eps_soft(x, temperature = 1e-3, maximize = TRUE)
  expect_agreement(
    c(fit$plan, fit$value, fit$bound, eps_grad(fit, x),
      eps_round(fit)$objective),
    "S = eps_random(60, 70, 2, 5);
     [X, fit] = eps_soft(S, 1e-3, 'maximize', true);
     [~, rounded] = eps_round(fit);
     result = [X(:); fit.value; fit.bound; eps_grad(fit, S)(:);
               rounded.objective];"
  )
})

test_that("the measures of a fit agree", {
  fit <- eps_sinkhorn(eps_random(9, 12, 2, seed = 3), simplify = TRUE)
  expect_agreement(unlist(eps_quality(fit, c(NA, 2:9))), paste(
    "[~, fit] = eps_sinkhorn(eps_random(9, 12, 2, 3), 'simplify', true);",
    "result = cell2mat(struct2cell(eps_quality(fit, [0, 2:9])));"
  ))
})
