test_that("exact solvers agree", {
  x <- eps_random(60, 70, 2, seed = 5)
  fit <- eps_assign(x, maximize = TRUE)
  ranked <- vapply(eps_kbest(x, k = 9, maximize = TRUE), `[[`, 0, "objective")
  expect_agreement(
    c(ifelse(is.na(fit$row_to_col), 0, fit$row_to_col), fit$col_potential,
      eps_regret(fit), ranked),
    "S = eps_random(60, 70, 2, 5);
     [choice, fit] = eps_assign(S, 'maximize', true);
     [~, fits] = eps_kbest(S, 9, 'maximize', true);
     result = [choice, fit.col_potential', eps_regret(fit), ...
               cellfun(@(f) f.objective, fits)];"
  )
})

test_that("Octave shows a trace too", {
  said <- system2("octave-cli",
                  "--norc --no-history --eval 'eps_assign(1, 1, 1);'",
                  stdout = TRUE, stderr = TRUE, env = "EPSASSIGN_TRACE=1")
  expect_match(said, "epsassign: doubles on 1 x 1", all = FALSE)
})
