# Sparse problems, and their plans.

eps_pairs <- function(i, j, value, dim = NULL) {
  if (inherits(i, "sparseMatrix") && nargs() == 1) return(pairs_of_sparse(i))
  if (any(missing(i), missing(j), missing(value))) {
    raise("input", "Give `i`, `j` and `value`, or one sparse matrix.")
  }
  if (!is.null(dim) && length(dim) != 2) refuse("dim", "two numbers", dim)
  value <- as_pair_values(value, i, j)
  rows <- as_side(i, "i", dim[1])
  cols <- as_side(j, "j", dim[2])
  size <- c(rows$count, cols$count)
  if (any(rows$suspect, cols$suspect)) {
    caution("identifiers", "The numbers in `i` and `j` are positions, so the ",
            "problem has ", size_text(size), ", many without a pair. If they ",
            "are identifiers, pass them through factor(). Otherwise give ",
            "`dim`.")
  }
  sorted <- withCallingHandlers(
    .Call(c_sort_pairs, rows$index, cols$index, value, size),
    epsassign_input = function(e) name_repeat(rows, cols)
  )
  new_pairs(sorted$i, sorted$j, sorted$value, size,
            list(rows$labels, cols$labels))
}

as_pair_values <- function(value, i, j) {
  if (is.character(value) || is.factor(value)) {
    raise("input", "`value` must be numeric, but is text. ",
          text_diagnosis(iconv(value, sub = "?"), FALSE))
  }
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
          "NA. Leave that pair out, which forbids it.")
  }
}

refuse_position <- function(index, name, k, most) {
  remedy <- if (index[k] == 0) {
    " Positions count from 1, so add 1 to those that count from 0."
  } else if (index[k] > most) {
    paste0(" If these are identifiers, pass them as text: sprintf(\"%.0f\", ",
           name, ").")
  }
  raise("input", "`", name, "[", k, "]` is ", format(index[k], digits = 16),
        ". It must be a whole number from 1 to ",
        format(most, scientific = FALSE), ".", remedy)
}

as_positions <- function(index, name, count) {
  range <- .Call(c_position_range, index)
  most <- c(count, .Machine$integer.max - 1)[1]
  if (range$bad > 0) refuse_position(index, name, range$bad, most)
  if (range$largest > most) {
    refuse_position(index, name, which.max(index > most), most)
  }
  list(index = index, count = as.integer(c(count, range$largest)[1]),
       suspect = is.null(count) && range$like_identifiers)
}

caution_spaces <- function(labels, name) {
  spaced <- grep("^[\\h\\v]|[\\h\\v]$", iconv(labels, "", "UTF-8", sub = "?"),
                 perl = TRUE)
  if (length(spaced) == 0) return()
  trimmed <- replace(labels, spaced, trimws(labels[spaced], "both", "[\\h\\v]"))
  again <- anyDuplicated(trimmed)
  if (again > 0) {
    both <- encodeString(labels[trimmed == trimmed[again]][1:2], quote = "\"")
    caution("identifiers", "`", name, "` has both ", both[1], " and ", both[2],
            ", which count as different. If they are one, use trimws().")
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
  if (is.null(labels)) return(as_positions(index, name, count))
  if (!is.null(count) && count != length(labels)) {
    raise("input", "`", name, "` has ", length(labels), " identifiers, not ",
          count, ". To add elements without pairs, make them factor levels.")
  }
  caution_spaces(labels, name)
  list(index = as.integer(index), count = length(labels), labels = labels,
       suspect = FALSE)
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

has_matrix_package <- function() requireNamespace("Matrix", quietly = TRUE)

# Without Matrix, a sparse plan of up to 80 MB is an ordinary matrix.
need_matrix_package <- function(cells = Inf) {
  if (cells > 1e7 && !has_matrix_package()) {
    raise("input", "A sparse plan needs the Matrix package. Install it, or ",
          "pass `plan = FALSE`.")
  }
}

pairs_of_sparse <- function(x) {
  x <- as_compressed(x)
  new_pairs(x@i + 1L, rep.int(seq_len(ncol(x)), diff(x@p)), x@x, dim(x),
            dimnames(x))
}

# Takes the last column and row of a sparse matrix as its edits.
split_border <- function(x, solver) {
  size <- x$dim - 1L
  if (any(size < 0)) {
    raise("input", "`x` has no last row and column of edits. For a matrix of ",
          "pairs, give `deletion` and `insertion`.")
  }
  parts <- .Call(c_split_border, x, list(solver = solver))
  labels <- lapply(1:2, function(side) x$dimnames[[side]][seq_len(size[side])])
  pairs <- parts$pairs
  list(x = new_pairs(pairs$i, pairs$j, pairs$value, size, labels),
       deletion = parts$edits[seq_len(size[1])],
       insertion = parts$edits[size[1] + seq_len(size[2])])
}

# C calls this with the slots. The last column has a cell in every row.
as_sparse_plan <- function(values, rows, starts, labels) {
  size <- c(rows[length(rows)] + 1L, length(starts) - 1L)
  if (!has_matrix_package()) {
    places <- cbind(rows + 1L, rep.int(seq_len(size[2]), diff(starts)))
    return(replace(matrix(0, size[1], size[2], dimnames = labels), places,
                   values))
  }
  # new() with these slots would copy and check every cell.
  plan <- methods::new("dgCMatrix")
  slots <- list(i = rows, p = starts, x = values, Dim = size,
                Dimnames = if (is.null(labels)) list(NULL, NULL) else labels)
  for (name in names(slots)) attr(plan, name) <- slots[[name]]
  plan
}

as_compressed <- function(x) {
  need_matrix_package()
  for (kind in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, kind)
  }
  x
}

# Something shaped like a plan, as C reads it.
as_plan <- function(cells, name) {
  if (!inherits(cells, "sparseMatrix")) return(as_dense(cells, name))
  as_compressed(cells)
}

dim.eps_pairs <- function(x) .subset2(x, "dim")

dimnames.eps_pairs <- function(x) .subset2(x, "dimnames")
