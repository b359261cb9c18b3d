known_similarity <- rbind(
  c(1, 2, .5), c(2, 1, .25), c(1, 1, 1), c(.5, .25, 0)
)

expect_close <- function(actual, expected, within) {
  testthat::expect_equal(length(actual), length(expected))
  testthat::expect_lte(max(0, abs(actual - expected)), within)
}

expect_refusal <- function(call, text, kind = "input") {
  failure <- testthat::expect_error(call, class = paste0("epsassign_", kind))
  testthat::expect_match(conditionMessage(failure), text, fixed = TRUE)
}

inner <- function(x) x[-nrow(x), -ncol(x), drop = FALSE]
deletions <- function(x) x[-nrow(x), ncol(x)]
insertions <- function(x) x[nrow(x), -ncol(x)]

# Every assignment of n rows and m columns, as a 0/1 plan with corner 0.
all_plans <- function(n, m) {
  choices <- as.matrix(expand.grid(rep(list(seq_len(m + 1)), n)))
  plans <- lapply(seq_len(nrow(choices)), function(k) {
    plan <- matrix(0, n + 1, m + 1)
    plan[cbind(seq_len(n), choices[k, ])] <- 1
    plan[n + 1, seq_len(m)] <- 1 - colSums(plan)[seq_len(m)]
    plan
  })
  Filter(function(plan) all(plan >= 0), plans)
}

# The most that R's heap grows while `expression` runs, in doubles.
peak_doubles <- function(expression) {
  before <- gc(reset = TRUE)["Vcells", "used"]
  force(expression)
  gc()["Vcells", "max used"] - before
}

known_cost <- rbind(c(4, 1, 3, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))

outside_file <- function(...) {
  folder <- Sys.getenv("EPSASSIGN_TEST_DATA")
  testthat::skip_if(folder == "", "EPSASSIGN_TEST_DATA is not set")
  file.path(folder, ...)
}

outside_matrix <- function(...) {
  unname(as.matrix(utils::read.csv(outside_file(...), header = FALSE)))
}
