# The README's call on real covariates, which have many ties. Each seed is one
# resample. EPSASSIGN_TEST_SEEDS asks for more of them.
skip_if_not_installed("MatchIt")
men <- MatchIt::lalonde
traits <- unname(scale(men[c("age", "educ", "married", "nodegree", "re74",
                             "re75")]))
groups <- list(which(men$treat == 1), which(men$treat == 0))
metrics <- c("euclidean", "squared", "manhattan")

resampled <- function(seed) {
  set.seed(seed)
  Map(sample, groups, c(2000, 4000), TRUE)
}

as_octave <- function(values) {
  path <- tempfile()
  writeBin(as.double(values), path)
  sprintf("fread(fopen('%s'), [%d, Inf], 'double')", path, NROW(values))
}

expect_matrix_optimum <- function(at, chosen) {
  sides <- lapply(chosen, function(units) at[units, ])
  points <- lapply(metrics, epsassign::eps_points, x = sides[[1]],
                   y = sides[[2]])
  optimum <- function(x) epsassign::eps_assign(x, most = TRUE)$objective
  expected <- vapply(points, function(x) optimum(as.matrix(x)), 0)
  testthat::expect_equal(vapply(points, optimum, 0), expected,
                         tolerance = 1e-11)
  expect_agreement(expected, within = 1e-8, sprintf( # nolint: object_usage.
    "x = %s; y = %s; result = [];
     for metric = {%s}
       [~, fit] = eps_assign(eps_points(x, y, metric{1}), 'most', true);
       result(end + 1) = fit.objective;
     end;",
    as_octave(sides[[1]]), as_octave(sides[[2]]),
    toString(sQuote(metrics, FALSE))
  ))
  expected
}

test_that("lalonde as points gives the matrix's optimum", {
  expect_matrix_optimum(traits, groups)
  expect_matrix_optimum(round(traits, 1), groups)
  expect_equal(expect_matrix_optimum(traits, resampled(14))[1], 1284.19903129,
               tolerance = 1e-10)
  for (seed in seq_len(as.integer(Sys.getenv("EPSASSIGN_TEST_SEEDS", "1")))) {
    expect_matrix_optimum(traits, resampled(seed))
    if (seed <= 10) expect_matrix_optimum(round(traits, 1), resampled(seed))
  }
})
