# From tables as users hold them to two matrices with the same columns.

# As in ' (row "Ann", column `age`)'. Either may be NULL.
place_names <- function(row, column = NULL) {
  parts <- c(if (length(row)) paste("row", encodeString(row, quote = "\"")),
             if (length(column) && nzchar(column)) {
               paste0("column `", column, "`")
             })
  if (length(parts) > 0) paste0(" (", toString(parts), ")")
}

# haven keeps SPSS's codes for missing, such as 99, as plain numbers.
refuse_coded_missing <- function(values, what) {
  if (!inherits(values, "haven_labelled_spss")) return()
  range <- attr(values, "na_range")
  bare <- as.vector(unclass(values))
  coded <- bare %in% attr(values, "na_values")
  if (!is.null(range)) coded <- coded | bare >= range[1] & bare <= range[2]
  k <- which(coded)[1]
  if (!is.na(k)) {
    raise("input", what, " holds ", bare[k], " in row ", k, ", which is an ",
          "SPSS code for missing. Use haven::zap_missing(), and then drop ",
          "those points or fill the values in.")
  }
}

# By the name of each column, or its position. NULL for one without units.
units_of <- function(at) {
  columns <- if (is.data.frame(at)) as.list(at) else list(at)
  lapply(columns, function(own) {
    if (inherits(own, "units")) unclass(attr(own, "units"))
  })
}

refuse_other_units <- function(x, y) {
  own <- units_of(x)
  other <- units_of(y)
  if (!is.null(names(own)) && !is.null(names(other))) other <- other[names(own)]
  for (k in seq_len(min(length(own), length(other)))) {
    both <- list(own[[k]], other[[k]])
    if (all(lengths(both) > 0) && !identical(both[[1]], both[[2]])) {
      shown <- vapply(both, function(u) paste(unlist(u), collapse = "/"), "")
      raise("input", "`x` is in ", shown[1], " and `y` in ", shown[2],
            place_names(NULL, names(own)[k]), ". Convert one with ",
            "units::set_units().")
    }
  }
}

# One column of a data frame as a matrix, which it may be already.
column_matrix <- function(at, k, name) {
  column <- at[[k]]
  label <- names(at)[k]
  what <- paste0("Column ", k, " (`", label, "`) of `", name, "`")
  if (!is_values(column)) {
    cause <- if (is.character(column)) {
      paste("", text_diagnosis(iconv(column, sub = "?"), k == 1, paste(
        "Correct that entry. If these are categories, use factor(), or to",
        paste0("match exactly pass them as `", name, "_block`.")
      )))
    }
    raise("input", what, " is ", class(column)[1], ", not numeric.", cause,
          remedy_for(column), " `use` can leave it out.")
  }
  refuse_coded_missing(column, what)
  inner <- colnames(column)
  if (is.null(inner)) inner <- seq_len(NCOL(column))
  if (NCOL(column) > 1) label <- paste(label, inner, sep = ".")
  matrix(as.double(unclass(column)), nrow(at), NCOL(column),
         dimnames = list(NULL, label))
}

require_finite <- function(at, name) {
  if (all(is.finite(range(0, at)))) return(at)
  place <- arrayInd(which.min(is.finite(at)), dim(at))
  raise("input", "`", name, "[", place[1], ", ", place[2], "]` is ",
        if (is.na(at[place])) "missing" else "infinite",
        place_names(rownames(at)[place[1]], colnames(at)[place[2]]),
        ". Coordinates must be finite: drop that point, or fill the value in.")
}

as_coordinates <- function(at, name) {
  if (is.data.frame(at)) {
    columns <- lapply(seq_along(at), column_matrix, at = at, name = name)
    labels <- if (.row_names_info(at) > 0) row.names(at)
    at <- `rownames<-`(do.call(cbind, c(list(matrix(0, nrow(at), 0)), columns)),
                       labels)
  }
  refuse_coded_missing(at, paste0("`", name, "`"))
  require_finite(unclass(at), name)
}

# `y`, with its columns in the order of those of `x`.
align_columns <- function(y, x) {
  named <- !is.null(colnames(x)) && !is.null(colnames(y)) &&
    !identical(colnames(x), colnames(y))
  odd <- c(setdiff(colnames(x), colnames(y)), setdiff(colnames(y), colnames(x)),
           colnames(x)[duplicated(colnames(x))])
  if (named && length(odd) > 0) {
    raise("input", "The column `", odd[1], "` is not once in each of `x` and ",
          "`y`. Select the same columns in both, or use unname().")
  }
  if (ncol(x) != ncol(y)) {
    raise("input", "`x` has ", ncol(x), " columns and `y` has ", ncol(y),
          ". Give both the same coordinates, with a point in each row.")
  }
  if (named) y[, colnames(x), drop = FALSE] else y
}
