# One problem as C reads it, and the `problem` that a fit keeps.

as_cells <- function(x, costs) {
  if (inherits(x, "eps_points")) {
    if (costs) return(require_points(x))
    raise("input", "This needs similarities, and points have distances. Use ",
          "eps_soft(), or make similarities from as.matrix(x).")
  }
  if (inherits(x, "eps_pairs")) {
    if (are_whole_pairs(x)) return(x)
    raise("input", "`x` is damaged. Make it again with eps_pairs().")
  }
  if (!inherits(x, "sparseMatrix")) return(as_dense(x))
  if (costs) {
    raise("input", "The zeros of a sparse `x` could mean free or forbidden. ",
          "Use as.matrix(x) if they are costs, or eps_pairs(x) to allow only ",
          "the stored pairs.")
  }
  pairs_of_sparse(x)
}

as_problem <- function(x, deletion, insertion, solver) {
  pairs_only <- is.null(deletion) && inherits(x, c("dist", "table", "ftable"))
  listed <- inherits(x, c("eps_pairs", "eps_points"))
  # Indexing drops a 1 x 1 matrix to a number.
  if (all(!is.null(deletion), is_values(x), length(x) == 1, is.vector(x))) {
    x <- matrix(x)
  }
  x <- as_cells(x, costs = !solver %in% c("sinkhorn", "check"))
  if (is.null(deletion) != is.null(insertion) || listed && is.null(deletion)) {
    raise("input", "Give both `deletion` and `insertion`",
          if (!listed) ", or neither if they border `x`", ".")
  }
  if (!is.null(deletion)) {
    deletion <- as_edit(deletion, "deletion", dimnames(x)[[1]])
    insertion <- as_edit(insertion, "insertion", dimnames(x)[[2]])
  } else if (inherits(x, "eps_pairs")) {
    return(c(split_border(x, solver), pairs_only = FALSE))
  }
  list(x = x, deletion = deletion, insertion = insertion,
       pairs_only = pairs_only)
}

problem_size <- function(problem) dim(problem$x) - is.null(problem$deletion)

value_meaning <- function(problem) {
  if (identical(problem$solver, "sinkhorn") || isTRUE(problem$similarity)) {
    return("similarity")
  }
  if (isTRUE(problem$maximize)) "reward" else "cost"
}
