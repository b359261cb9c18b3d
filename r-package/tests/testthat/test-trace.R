traced <- function(setting, call) {
  before <- Sys.getenv("EPSASSIGN_TRACE")
  on.exit(Sys.setenv(EPSASSIGN_TRACE = before))
  Sys.setenv(EPSASSIGN_TRACE = setting)
  paste(utils::capture.output(type = "message", invisible(call)),
        collapse = "\n")
}

test_that("EPSASSIGN_TRACE shows the stages of each solver", {
  expect_match(traced("1", eps_assign(eps_points(1:100, 1:200), 1, 1)),
               "on a line on 200 x 100, since .*: work .* s")
  expect_match(traced("1", eps_soft(known_cost, temperature = 1)), "cooling")
  expect_match(traced("1", eps_marginals(known_cost)), "subset sums")
  expect_identical(traced("0", eps_assign(known_cost)), "")
})
