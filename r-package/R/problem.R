# One problem as C reads it, and the `problem` that a fit keeps.

as_cells <- function(x, costs) {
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

as_problem <- function(x, deletion, insertion, costs) {
  listed <- inherits(x, "eps_pairs")
  # Indexing drops a 1 x 1 matrix to a number.
  if (all(!is.null(deletion), is_values(x), length(x) == 1, is.vector(x))) {
    x <- matrix(x)
  }
  x <- as_cells(x, costs)
  if (is.null(deletion) != is.null(insertion) || listed && is.null(deletion)) {
    raise("input", "Give both `deletion` and `insertion`",
          if (!listed) ", or neither if they border `x`", ".")
  }
  if (!is.null(deletion)) {
    deletion <- as_edit(deletion, "deletion", dimnames(x)[[1]])
    insertion <- as_edit(insertion, "insertion", dimnames(x)[[2]])
  } else if (inherits(x, "eps_pairs")) {
    return(split_border(x))
  }
  list(x = x, deletion = deletion, insertion = insertion)
}

# A fit's `problem`, whose first three fields C fills in.
problem_template <- function(...) {
  list(x = NULL, deletion = NULL, insertion = NULL, ...,
       format_version = format_version)
}

problem_size <- function(problem) dim(problem$x) - is.null(problem$deletion)

value_meaning <- function(problem) {
  if (identical(problem$solver, "sinkhorn") || isTRUE(problem$similarity)) {
    return("similarity")
  }
  if (isTRUE(problem$maximize)) "reward" else "cost"
}

pair_values <- function(problem, rows, cols) {
  if (inherits(problem$x, "eps_pairs")) return(look_up(problem$x, rows, cols))
  as.double(problem$x[cbind(rows, cols)])
}

# The deletions (side 1) or the insertions (side 2), one for each element.
edit_values <- function(problem, side) {
  size <- problem_size(problem)
  each <- seq_len(size[side])
  values <- if (!is.null(problem$deletion)) {
    rep_len(problem[[c("deletion", "insertion")[side]]], size[side])
  } else if (side == 1) {
    problem$x[each, size[2] + 1]
  } else {
    problem$x[size[1] + 1, each]
  }
  as.double(values)
}

# The problems of fits, as as_inputs() would give them.
fit_inputs <- function(fits) {
  fields <- c(x = "x", deletion = "deletion", insertion = "insertion")
  lapply(fields, function(field) lapply(fits, function(f) f$problem[[field]]))
}
