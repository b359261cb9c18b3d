# The functions around the solvers.

eps_check <- function(x, deletion = NULL, insertion = NULL) {
  found <- .Call(c_check, x, deletion, insertion, list(solver = "check"))
  found$rows <- which(found$rows)
  found$cols <- which(found$cols)
  found$cells <- matrix(found$cells + 1L, ncol = 2,
                        dimnames = list(NULL, c("row", "col")))
  structure(found, class = "eps_check")
}

eps_simplify <- function(x, low = 1e-4) {
  .Call(c_rewrite, as_dense(x), list(solver = "simplify", low = low))
}

eps_to_cost <- function(x, shift = NULL, split = "both") {
  .Call(c_rewrite, as_dense(x),
        list(solver = "to_cost", shift = shift, split = split))
}

eps_to_similarity <- function(x, shift = NULL, split = "both") {
  .Call(c_rewrite, as_dense(as_cells(x, costs = TRUE)),
        list(solver = "to_similarity", shift = shift, split = split))
}

eps_random <- function(n, m = n, h = 0.5, seed = NULL) {
  if (is.null(seed)) seed <- sample.int(.Machine$integer.max, 1)
  .Call(c_random_matrix, list(n = n, m = m, h = h, seed = seed))
}

eps_info <- function() {
  info <- .Call(c_info)
  own_blas <- extSoftVersion()[["BLAS"]]
  if (info$blas == "the host's" && nzchar(own_blas)) info$blas <- own_blas
  structure(info, class = "eps_info")
}
