# The functions around the solvers.

eps_check <- function(x, deletion = NULL, insertion = NULL) {
  inputs <- lapply(as_problem(x, deletion, insertion, costs = FALSE), list)
  found <- deliver(.Call(c_check, inputs, call_settings()))
  found$rows <- which(found$rows)
  found$cols <- which(found$cols)
  found$cells <- matrix(found$cells + 1L, ncol = 2,
                        dimnames = list(NULL, c("row", "col")))
  structure(found, class = "eps_check")
}

eps_simplify <- function(x, low = 1e-4) {
  deliver(.Call(c_simplify, as_dense(x), as_nonnegative(low, "low")))
}

convert <- function(x, shift, split, to_cost) {
  if (!is.null(shift) && !is_number(shift)) {
    refuse("shift", "one finite number", shift)
  }
  split <- as_choice(split, "split", c("both", "deletion", "insertion"))
  if (!to_cost) x <- as_cells(x, costs = TRUE)
  deliver(.Call(c_convert, as_dense(x), shift, split, to_cost))
}

eps_to_cost <- function(x, shift = NULL, split = "both") {
  convert(x, shift, split, to_cost = TRUE)
}

eps_to_similarity <- function(x, shift = NULL, split = "both") {
  convert(x, shift, split, to_cost = FALSE)
}

eps_random <- function(n, m = n, h = 0.5, seed = NULL) {
  if (is.null(seed)) seed <- sample.int(.Machine$integer.max, 1)
  .Call(c_random_matrix, as_whole(n, "n", 0), as_whole(m, "m", 0),
        as_nonnegative(h, "h"), as_whole(seed, "seed", -2^53, 2^53))
}

eps_info <- function() {
  structure(.Call(c_info, call_settings()), class = "eps_info")
}
