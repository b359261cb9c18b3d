# From what users pass to what C reads, without copying a numeric matrix.

as_cells <- function(x, costs = FALSE, name = "x") {
  if (costs && inherits(x, "sparseMatrix")) {
    raise("input", "The zeros of a sparse `x` could mean free or forbidden. ",
          "Use as.matrix(x) if they are costs, or eps_pairs(x) to allow only ",
          "the stored pairs.")
  }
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

# Names that say which element an edit is for outrank its position.
align_edit <- function(edit, name, labels) {
  given <- names(edit)
  if (length(edit) < 2 || !any(given %in% labels) || identical(given, labels)) {
    return(edit)
  }
  position <- match(labels, given)
  if (anyNA(position) || anyDuplicated(given) || anyDuplicated(labels)) {
    odd <- c(labels[is.na(position)], given[duplicated(given)],
             labels[duplicated(labels)])
    raise("input", "The names of `", name, "` do not match those of `x`: \"",
          odd[1], "\" is missing or repeated. Correct them, or use unname().")
  }
  edit[position]
}

as_edit <- function(edit, name, labels) {
  if (is.logical(edit) && length(edit) > 0 && all(is.na(edit))) {
    edit <- as.double(edit)
  }
  if (!is_numbers(edit) || sum(dim(edit) > 1) > 1) {
    refuse(name, "a number or a numeric vector", edit)
  }
  align_edit(edit, name, labels)
}

as_problem <- function(x, deletion, insertion, costs) {
  x <- as_cells(x, costs)
  if (is.null(deletion) != is.null(insertion)) {
    raise("input", "Give both `deletion` and `insertion`, or neither if they ",
          "are the last column and row of `x`.")
  }
  if (!is.null(deletion)) {
    deletion <- as_edit(deletion, "deletion", dimnames(x)[[1]])
    insertion <- as_edit(insertion, "insertion", dimnames(x)[[2]])
  }
  list(x = x, deletion = deletion, insertion = insertion)
}

# Three parallel lists, as read_member() in src/problem.c takes them.
as_inputs <- function(x, deletion, insertion, costs = FALSE) {
  lapply(as_problem(x, deletion, insertion, costs), list)
}

format_version <- 1L

# A fit's `problem`, whose first three fields C fills in.
problem_template <- function(...) {
  list(x = NULL, deletion = NULL, insertion = NULL, ...,
       format_version = format_version)
}

problem_size <- function(problem) dim(problem$x) - is.null(problem$deletion)

pair_values <- function(problem, rows, cols) {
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
