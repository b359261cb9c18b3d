# The value of a plot, which must leave the device's settings as they were.
drawn <- function(code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  settings <- c("mar", "mfrow", "oma", "mgp")
  before <- graphics::par(settings)
  force(code)
  testthat::expect_equal(graphics::par(settings), before)
  code
}

test_that("a heat map shows the plan of a soft or hard fit", {
  fit <- eps_soft(known_cost, temperature = 0.5)
  expect_equal(drawn(plot(fit, main = "A plan")), replace(fit$plan, 12, 0))
  expect_equal(drawn(plot(eps_assign(known_cost))),
               rbind(c(0, 0, 1, 0), c(0, 1, 0, 0), c(1, 0, 0, 0)))
  expect_refusal(plot(eps_assign(matrix(0, 0, 2), 1, 1)), "nothing to draw")
})

test_that("a large plan shows the largest mass of each block", {
  fit <- eps_soft(eps_random(250, 500, seed = 1), temperature = 0.01)
  shown <- drawn(plot(fit))
  expect_equal(dim(shown), c(126, 126))
  expect_equal(shown[2, 3], max(fit$plan[3:4, 9:12]))
  expect_equal(shown[126, 125], mean(fit$plan[251, 497:500]))
  diagonal <- eps_assign(eps_pairs(1:1e5, 1:1e5, 0), 1, 1)
  expect_equal(drawn(plot(diagonal)), diag(rep(1:0, c(125, 1))))
})

test_that("experiments and calibration draw their tables", {
  runs <- eps_experiment(3:4, h = 1:2, method = c("auto", "soft"),
                         temperature = c(1, 0.1), replicates = 3, seed = 1)
  for (along in list(NULL, "h", "n", "method")) {
    expect_equal(drawn(plot(runs, along = along)), summary(runs)$means)
  }
  fit <- eps_soft(known_cost, temperature = 0.5)
  expect_equal(drawn(plot(fit, truth = 3:2)), eps_calibration(fit, 3:2))
})
