# Which columns of two tables make the distance and carry calipers, with factors
# and dates as numbers.

as_table <- function(at, name) {
  if (is.factor(at) || inherits(at, "Date")) {
    labels <- if (!anyDuplicated(names(at))) names(at)
    return(data.frame(value = unname(at), row.names = labels))
  }
  if (is_values(at) && length(dim(at)) < 2) {
    refuse_coded_missing(at, paste0("`", name, "`"))
    return(matrix(unclass(at), dimnames = list(names(at), NULL)))
  }
  if (!is.data.frame(at) && !(is.matrix(at) && is_values(at))) {
    refuse(name, "a numeric vector, matrix or data frame", at)
  }
  at
}

# `wanted` holds names, or positions in `x`.
column_positions <- function(wanted, argument, tables, side) {
  at <- tables[[side]]
  if (is_numbers(wanted) && all(wanted %in% seq_len(ncol(tables$x)))) {
    by_name <- !is.null(colnames(at)) && !is.null(colnames(tables$x))
    wanted <- if (by_name && side == "y") colnames(tables$x)[wanted] else wanted
  } else if (!is.character(wanted)) {
    refuse(argument, "names or positions of columns", wanted)
  }
  found <- match(wanted, if (is.character(wanted)) colnames(at) else
    seq_len(ncol(at)))
  odd <- wanted[is.na(found) | duplicated(found)]
  if (length(odd) > 0) {
    raise("input", "`", argument, "` names `", odd[1], "`, which is ",
          if (odd[1] %in% wanted[!is.na(found)]) "there twice." else
            paste0("no column of `", side, "`."))
  }
  found
}

select_columns <- function(tables, wanted, argument) {
  lapply(c(x = "x", y = "y"), function(side) {
    tables[[side]][, column_positions(wanted, argument, tables, side),
                   drop = FALSE]
  })
}

column_kind <- function(column) {
  if (is.factor(column)) return("a factor")
  if (inherits(column, "Date")) "a date" else "numeric"
}

# A date as days, or a factor as an indicator for each of `levels`.
encode_column <- function(column, levels) {
  if (is.null(levels)) return(as.double(column))
  places <- match(levels(column), levels)[column]
  `colnames<-`(outer(places, seq_along(levels), "==") + 0, levels)
}

require_same_kind <- function(kinds, tables, name) {
  if (kinds[1] != kinds[2] && all(vapply(tables, has_column, NA, name))) {
    raise("input", "The column `", name, "` is ", kinds[1], " in `x` and ",
          kinds[2], " in `y`. Give both the same type.")
  }
}

# Both tables with their factors and dates as numbers.
encode_columns <- function(tables) {
  frames <- Filter(is.data.frame, tables)
  for (name in unique(unlist(lapply(frames, names)))) {
    both <- lapply(tables, function(at) if (is.data.frame(at)) at[[name]])
    kinds <- vapply(both, column_kind, "")
    if (all(kinds == "numeric") || any(vapply(both, is.character, NA))) next
    require_same_kind(kinds, tables, name)
    levels <- unique(unlist(lapply(both, levels)))
    for (side in which(kinds != "numeric")) {
      tables[[side]][[name]] <- encode_column(both[[side]], levels)
    }
  }
  tables
}

has_column <- function(at, name) is.null(colnames(at)) || name %in% colnames(at)

# Two matrices with the same columns.
as_matrices <- function(tables) {
  tables <- encode_columns(tables)
  x <- as_coordinates(tables$x, "x")
  y <- as_coordinates(tables$y, "y")
  list(x = x, y = align_columns(y, x))
}

as_calipers <- function(caliper, tables) {
  if (!is_numbers(caliper) || anyNA(caliper) || any(caliper < 0)) {
    refuse("caliper", "numbers that are not negative", caliper)
  }
  columns <- names(caliper)
  if (is.null(columns) && length(caliper) != ncol(tables$x)) {
    raise("input", "`caliper` needs the names of its columns, as in ",
          "c(score = 0.1), or else one value for each column.")
  }
  if (is.null(columns)) columns <- seq_along(caliper)
  select_columns(tables, columns, "caliper")
  if (all(caliper == Inf)) return(NULL)
  chosen <- select_columns(tables, columns[caliper < Inf], "caliper")
  at <- as_matrices(chosen)
  if (ncol(at$x) != ncol(chosen$x)) {
    raise("input", "A column of `caliper` must hold one number for each ",
          "point. To match exactly on a factor, use `x_block` and `y_block`.")
  }
  list(caliper = stats::setNames(as.double(caliper[caliper < Inf]),
                                 colnames(at$x)),
       x_caliper = unname(at$x) + 0, y_caliper = unname(at$y) + 0)
}

# For each column of a table as it was given, its place among the coordinates,
# or NA. A factor or a matrix within it has several.
column_places <- function(at, used, coordinates) {
  labels <- colnames(at)
  if (is.null(labels) || is.null(colnames(coordinates))) {
    return(stats::setNames(match(seq_len(ncol(at)), used), labels))
  }
  unlist(lapply(seq_along(labels), function(k) {
    own <- which(colnames(coordinates) == labels[k])
    if (length(own) == 0) {
      own <- which(startsWith(colnames(coordinates), paste0(labels[k], ".")) &
                     !colnames(coordinates) %in% labels)
    }
    if (!k %in% used) return(stats::setNames(NA_integer_, labels[k]))
    stats::setNames(own, colnames(coordinates)[own])
  }))
}

as_covariance <- function(covariance, x) {
  if (is_numbers(covariance) && length(covariance) == 1) {
    covariance <- matrix(covariance)
  }
  covariance <- as_dense(covariance, "covariance")
  if (any(dim(covariance) != ncol(x))) {
    raise("input", "`covariance` is ", nrow(covariance), " x ",
          ncol(covariance), ", but the distance has ", ncol(x), " columns.")
  }
  order <- align_names(stats::setNames(seq_len(ncol(x)), colnames(covariance)),
                       "covariance", colnames(x))
  covariance[order, order, drop = FALSE]
}
