# From data as users hold it to matrices and vectors. A numeric matrix is not
# copied.

is_values <- function(value) is_numbers(value) || is.logical(value)

# Why a column that should hold numbers was read as text.
text_diagnosis <- function(text, is_first, remedy = NULL) {
  text <- trimws(as.character(text))
  wordy <- is.na(suppressWarnings(as.double(text))) & !is.na(text)
  odd <- which(wordy & text != "")
  if (length(odd) == 0) {
    return("It holds numbers as text. Use as.numeric(as.character(...)).")
  }
  shown <- encodeString(strtrim(text[odd[1]], 30), quote = "\"")
  cause <- if (grepl("[;\t]", text[odd[1]])) {
    "The file may have another separator: try read.csv2() or `sep`."
  } else if (any(grepl(",[0-9]{3}[.,][0-9]", text[odd]))) {
    "Its commas separate thousands: use as.numeric(gsub(\",\", \"\", ...))."
  } else if (all(grepl("^[-+]?[0-9. ]*,[0-9]", text[odd]))) {
    "These may be decimal commas: try read.csv2(), or `dec = \",\"`."
  } else if (is_first && is.null(remedy) && length(odd) > length(text) / 2) {
    "These may be row names: read the file with `row.names = 1`."
  } else {
    c(remedy, "Correct that entry, and write Inf for a forbidden cost.")[1]
  }
  paste0("Row ", odd[1], " is ", shown, ". ", cause)
}

refuse_column <- function(columns, k, name) {
  column <- columns[[k]]
  cause <- if (is.character(column) || is.factor(column)) {
    paste("", text_diagnosis(iconv(column, sub = "?"), k == 1))
  } else {
    remedy_for(column)
  }
  label <- names(columns)[k]
  raise("input", "Column ", k, if (!is.null(label)) paste0(" (`", label, "`)"),
        " of `", name, "` is not numeric but ",
        c(setdiff(class(column), "AsIs"), typeof(column))[1], ".", cause)
}

# write.csv() and pandas write row numbers under an empty heading, which readers
# fill in with one of these.
begins_with_row_numbers <- function(x) {
  headings <- c("X", "", "...1", "Unnamed..0", "Unnamed: 0")
  isTRUE(names(x)[1] %in% headings) && !"Y" %in% names(x) && nrow(x) > 0 &&
    isTRUE(all(x[[1]] %% 1 == 0 & x[[1]] >= 0)) && !anyDuplicated(x[[1]])
}

matrix_of_frame <- function(x, name) {
  bad <- which(!vapply(x, is_values, NA))
  if (length(bad) > 0) refuse_column(x, bad[1], name)
  for (k in which(vapply(x, is.object, NA))) {
    refuse_coded_missing(x[[k]], paste0("Column ", k, " of `", name, "`"))
  }
  if (ncol(x) == 0 && any(grepl("[;\t]", row.names(x)))) {
    raise("input", "`", name, "` has no columns, and its row names hold whole ",
          "lines. ", text_diagnosis(row.names(x), TRUE))
  }
  if (begins_with_row_numbers(x)) {
    raise("input", "Column 1 (`", names(x)[1], "`) of `", name, "` looks like ",
          "row names. Read the file with `row.names = 1`, or use as.matrix() ",
          "if it is data.")
  }
  as.matrix(x)
}

as_dense <- function(x, name = "x") {
  if (is.data.frame(x)) {
    x <- matrix_of_frame(x, name)
  } else if (inherits(x, c("Matrix", "dist", "ftable"))) {
    x <- as.matrix(x)
  }
  if (is.matrix(x) && is.character(x) && length(x) > 0) {
    wordy <- is.na(suppressWarnings(as.double(x))) & !is.na(x)
    columns <- `names<-`(split(x, col(x)), colnames(x))
    refuse_column(columns, col(x)[which.max(wordy)], name)
  }
  if (!is.matrix(x) || !is_values(x)) refuse(name, "a numeric matrix", x)
  x
}

names_set_places <- function(given, labels) {
  # The name of a shared value, such as a quantile's, says nothing of its place.
  shared <- length(given) == 1 && !given %in% labels
  !shared && any(nzchar(given)) && any(nzchar(labels))
}

# Where both have names, those outrank positions.
align_names <- function(values, name, labels) {
  given <- names(values)
  if (identical(given, labels) || !names_set_places(given, labels)) {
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
  if (is.data.frame(edit) || inherits(edit, "Matrix")) {
    edit <- as_dense(edit, name)
  }
  if (!is_values(edit) || sum(dim(edit) > 1) > 1) {
    refuse(name, "a number or a numeric vector", edit)
  }
  align_names(drop(edit), name, labels)
}
