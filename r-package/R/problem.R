# From what users pass to what C reads, without copying a numeric matrix.

as_cells <- function(x) {
  if (is.data.frame(x)) {
    bad <- which(!vapply(x, is_numbers, NA))
    if (length(bad) > 0) {
      raise("input", "Column ", bad[1], " (`", names(x)[bad[1]],
            "`) of `x` is not numeric.")
    }
    x <- as.matrix(x)
    storage.mode(x) <- "double"
  } else if (inherits(x, "Matrix")) {
    x <- as.matrix(x)
  }
  if (!is.matrix(x) || !is_numbers(x)) refuse("x", "a numeric matrix", x)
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

as_problem <- function(x, deletion, insertion) {
  x <- as_cells(x)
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
as_inputs <- function(x, deletion, insertion) {
  lapply(as_problem(x, deletion, insertion), list)
}

# A fit's `problem`, whose first three fields C fills in.
problem_template <- function(...) {
  list(x = NULL, deletion = NULL, insertion = NULL, ..., format_version = 1L)
}

problem_size <- function(problem) dim(problem$x) - is.null(problem$deletion)
