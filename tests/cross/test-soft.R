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
