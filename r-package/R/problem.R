# From what users pass to what C reads, without copying a numeric matrix.

as_dense <- function(x, name = "x") {
  if (is.data.frame(x)) {
    bad <- which(!vapply(x, is_numbers, NA))
    if (length(bad) > 0) {
      raise("input", "Column ", bad[1], " (`", names(x)[bad[1]],
            "`) of `", name, "` is not numeric.")
    }
    x <- as.matrix(x)
    storage.mode(x) <- "double"
  } else if (inherits(x, "Matrix")) {
    x <- as.matrix(x)
  }
  if (!is.matrix(x) || !is_numbers(x)) refuse(name, "a numeric matrix", x)
  x
}

as_cells <- function(x, costs) {
  if (inherits(x, "eps_pairs")) return(x)
  if (!inherits(x, "sparseMatrix")) return(as_dense(x))
  if (costs) {
    raise("input", "The zeros of a sparse `x` could mean free or forbidden. ",
          "Use as.matrix(x) if they are costs, or eps_pairs(x) to allow only ",
          "the stored pairs.")
  }
  pairs_of_sparse(x)
}

# Names that say what a value is for outrank its position.
align_names <- function(values, name, labels) {
  given <- names(values)
  if (length(values) < 2 || !any(given %in% setdiff(labels, "")) ||
        identical(given, labels)) {
    return(values)
  }
  position <- match(labels, given)
  if (anyNA(position) || anyDuplicated(given) || anyDuplicated(labels)) {
    odd <- c(labels[is.na(position)], given[duplicated(given)],
             labels[duplicated(labels)])
    raise("input", "The names of `", name, "` do not match those of `x`: \"",
          odd[1], "\" is missing or repeated. Correct them, or use unname().")
  }
  values[position]
}

as_edit <- function(edit, name, labels) {
  if (is.logical(edit) && length(edit) > 0 && all(is.na(edit))) {
    edit <- as.double(edit)
  }
  if (!is_numbers(edit) || sum(dim(edit) > 1) > 1) {
    refuse(name, "a number or a numeric vector", edit)
  }
  align_names(edit, name, labels)
}

as_problem <- function(x, deletion, insertion, costs) {
  listed <- inherits(x, "eps_pairs")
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

format_version <- 1L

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

require_fit <- function(fit, class, maker) {
  if (!inherits(fit, class) || !is.list(fit) || !is.list(fit$problem)) {
    refuse("fit", paste("a result of", maker), fit)
  }
  if (!isTRUE(fit$problem$format_version <= format_version)) {
    raise("input", "`fit` is damaged, or comes from a later epsassign.")
  }
}

# The problems of fits, as as_inputs() would give them.
fit_inputs <- function(fits) {
  fields <- c(x = "x", deletion = "deletion", insertion = "insertion")
  lapply(fields, function(field) lapply(fits, function(f) f$problem[[field]]))
}
