# Sparse problems, and their plans.

eps_pairs <- function(i, j, value, dim = NULL) {
  if (inherits(i, "sparseMatrix") && nargs() == 1) return(pairs_of_sparse(i))
  if (missing(i) || missing(j) || missing(value)) {
    raise("input", "Give `i`, `j` and `value`, or one sparse matrix.")
  }
  if (!is.null(dim) && length(dim) != 2) refuse("dim", "two numbers", dim)
  value <- as_pair_values(value, i, j)
  rows <- as_side(i, "i", dim[1])
  cols <- as_side(j, "j", dim[2])
  size <- c(rows$count, cols$count)
  sorted <- withCallingHandlers(
    .Call(c_sort_pairs, rows$index, cols$index, value, size),
    epsassign_input = function(e) name_repeat(rows, cols)
  )
  new_pairs(sorted$i, sorted$j, sorted$value, size,
            list(rows$labels, cols$labels))
}

as_pair_values <- function(value, i, j) {
  if (!is_values(value)) refuse("value", "numeric", value)
  if (length(i) != length(j) || !length(value) %in% c(1, length(i))) {
    raise("input", "`i`, `j` and `value` have lengths ", length(i), ", ",
          length(j), " and ", length(value), ". Give one of each for a pair.")
  }
  refuse_missing(value, "value")
  as.double(if (length(value) == 1) rep_len(value, length(i)) else value)
}

new_pairs <- function(i, j, value, dim, dimnames) {
  if (all(vapply(dimnames, is.null, NA))) dimnames <- NULL
  structure(list(i = i, j = j, value = value, dim = dim, dimnames = dimnames),
            class = "eps_pairs")
}

refuse_missing <- function(values, name) {
  if (anyNA(values)) {
    raise("input", "`", name, "[", which.max(is.na(values)), "]` is NaN or ",
          "NA. Leave that pair out.")
  }
}

# One side's positions, their number and, for identifiers, their labels.
as_side <- function(index, name, count) {
  if (!is.null(count)) count <- as_whole(count, "dim", 0)
  if (is.character(index)) index <- factor(index, unique(index))
  if (!is.factor(index) && !is_numbers(index)) {
    refuse(name, "numeric, character or a factor", index)
  }
  refuse_missing(index, name)
  labels <- levels(index)
  if (is.null(labels)) {
    count <- min(c(count, max(index, 0))[1], .Machine$integer.max - 1)
    bad <- index < 1 | index > count
    if (is.double(index)) bad <- bad | index != trunc(index)
    if (any(bad)) {
      raise("input", "`", name, "[", which.max(bad), "]` is ",
            index[which.max(bad)], ". It must be a whole number from 1 to ",
            format(count, scientific = FALSE), ".")
    }
  } else if (is.null(count) || count == length(labels)) {
    count <- length(labels)
  } else {
    raise("input", "`", name, "` has ", length(labels), " identifiers, not ",
          count, ". To add elements without pairs, make them factor levels.")
  }
  list(index = as.integer(index), count = as.integer(count), labels = labels)
}

# The core has named a repeated pair by number. Identifiers say more.
name_repeat <- function(rows, cols) {
  if (is.null(rows$labels) && is.null(cols$labels)) return()
  k <- anyDuplicated(rows$index + as.double(rows$count) * cols$index)
  label <- function(side) c(side$labels[side$index[k]], side$index[k])[1]
  if (k > 0) {
    raise("input", "The pair (", label(rows), ", ", label(cols), ") is listed ",
          "twice, again at position ", k, ". Keep one.")
  }
}

need_matrix_package <- function() {
  if (!requireNamespace("Matrix", quietly = TRUE)) {
    raise("input", "A sparse plan needs the Matrix package. Install it, or ",
          "pass `plan = FALSE`.")
  }
}

pairs_of_sparse <- function(x) {
  need_matrix_package()
  for (kind in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, kind)
  }
  new_pairs(x@i + 1L, rep.int(seq_len(ncol(x)), diff(x@p)), x@x, dim(x),
            dimnames(x))
}

# Takes the last column and row of a sparse matrix as its edits.
split_border <- function(x) {
  size <- x$dim - 1L
  if (any(size < 0)) {
    raise("input", "`x` has no last row and column of edits. For a matrix of ",
          "pairs, give `deletion` and `insertion`.")
  }
  in_rows <- x$i <= size[1]
  in_cols <- x$j <= size[2]
  if (!all(x$value[!in_rows & !in_cols] %in% c(0, 1, NA, NaN))) {
    caution("corner", note_text("corner"))
  }
  edit <- function(index, count, kept) {
    replace(numeric(count), index[kept], x$value[kept])
  }
  inner <- in_rows & in_cols
  labels <- lapply(1:2, function(side) x$dimnames[[side]][seq_len(size[side])])
  list(
    x = new_pairs(x$i[inner], x$j[inner], x$value[inner], size, labels),
    deletion = edit(x$i, size[1], in_rows & !in_cols),
    insertion = edit(x$j, size[2], in_cols & !in_rows)
  )
}

# A sparse plan's cells in the core's order, as a dgCMatrix's `i` and `p`.
plan_pattern <- function(x) {
  size <- x$dim
  inner <- length(x$i) + size[2]
  rows <- rep.int(size[1], inner + size[1] + 1)
  rows[seq_along(x$i) + x$j - 1L] <- x$i - 1L
  rows[inner + seq_len(size[1])] <- seq_len(size[1]) - 1L
  list(i = rows, p = c(0L, cumsum(tabulate(x$j, size[2]) + 1L), length(rows)))
}

# C gives the plan or gradient of a sparse problem as a bare vector.
as_sparse_plan <- function(values, x) {
  pattern <- plan_pattern(x)
  borders <- c("(inserted)", "(deleted)")
  labels <- lapply(1:2, function(side) {
    if (!is.null(x$dimnames[[side]])) c(x$dimnames[[side]], borders[side])
  })
  methods::new("dgCMatrix", i = pattern$i, p = pattern$p, x = values,
               Dim = x$dim + 1L, Dimnames = labels)
}

# A number for each cell that rises in the order of columns.
cell_keys <- function(rows, cols, height) rows + as.double(height) * cols

# The listed values at these places, and 0 where none is listed.
look_up <- function(x, rows, cols) {
  listed <- cell_keys(x$i, x$j, x$dim[1])
  wanted <- cell_keys(rows, cols, x$dim[1])
  position <- findInterval(wanted, listed) + 1L
  replace(c(0, x$value)[position], c(0, listed)[position] != wanted, 0)
}

# Something shaped like the plan of `x`, as C reads it.
as_plan_cells <- function(cells, x, name) {
  if (!inherits(x, "eps_pairs")) return(as_dense(cells, name))
  if (!inherits(cells, "sparseMatrix")) cells <- as_dense(cells, name)
  if (!identical(dim(cells), x$dim + 1L)) {
    wanted <- paste("shaped like the plan,", x$dim[1] + 1L, "x", x$dim[2] + 1L)
    refuse(name, wanted, cells)
  }
  pattern <- plan_pattern(x)
  if (inherits(cells, "dgCMatrix") && identical(cells@p, pattern$p) &&
        identical(cells@i, pattern$i)) {
    return(cells@x)
  }
  rows <- pattern$i + 1L
  cols <- rep.int(seq_len(x$dim[2] + 1L), diff(pattern$p))
  if (is.matrix(cells)) return(cells[cbind(rows, cols)])
  look_up(pairs_of_sparse(cells), rows, cols)
}

dim.eps_pairs <- function(x) .subset2(x, "dim")

dimnames.eps_pairs <- function(x) .subset2(x, "dimnames")
