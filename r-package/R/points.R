# Two sets of points, whose distances are the costs.

as_coordinates <- function(at, name) {
  if (is.data.frame(at)) {
    bad <- which(!vapply(at, is_values, NA))[1]
    if (!is.na(bad)) {
      raise("input", "Column ", bad, " (`", names(at)[bad], "`) of `", name,
            "` is ", class(at[[bad]])[1], ", not numeric. To match exactly on ",
            "it, pass it as `", name, "_block`. Otherwise turn it into ",
            "numbers, as model.matrix() does, or drop it.")
    }
    # Without rows, as.matrix() would forget the type.
    at <- data.matrix(at)
  }
  if (is_values(at) && length(dim(at)) < 2) {
    at <- matrix(at, dimnames = list(names(at), NULL))
  }
  if (!is.matrix(at) || !is_values(at)) {
    refuse(name, "a numeric vector, matrix or data frame", at)
  }
  at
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

as_labels <- function(block, name, count) {
  if (!is.atomic(block) || is.null(block)) {
    refuse(name, "a vector of labels, since the other side has one", block)
  }
  if (length(block) != count) {
    raise("input", "`", name, "` has length ", length(block), ". Give one ",
          "label for each point (", count, ").")
  }
  if (anyNA(block)) {
    raise("input", "`", name, "[", which(is.na(block))[1], "]` is NA. Drop ",
          "that point, or give it a label.")
  }
  if (is_numbers(block)) sprintf("%.17g", block + 0) else as.character(block)
}

eps_points <- function(x, y, metric = "euclidean", radius = Inf,
                       x_block = NULL, y_block = NULL) {
  if (missing(x) || missing(y)) raise("input", "Give both `x` and `y`.")
  x <- as_coordinates(x, "x")
  y <- align_columns(as_coordinates(y, "y"), x)
  settings <- list(metric = metric, radius = radius)
  points <- c(.Call(c_prepare_points, x, y, settings), settings)
  if (!is.null(x_block) || !is.null(y_block)) {
    x_block <- as_labels(x_block, "x_block", nrow(x))
    y_block <- as_labels(y_block, "y_block", nrow(y))
    points$x_block <- match(x_block, x_block)
    points$y_block <- match(y_block, x_block, nomatch = 0L)
  }
  if (!is.null(rownames(x)) || !is.null(rownames(y))) {
    points$dimnames <- list(rownames(x), rownames(y))
  }
  structure(points, class = "eps_points")
}

are_whole_points <- function(x) {
  is.list(x) && is.matrix(x[["x"]]) && is.matrix(x[["y"]]) &&
    all(is.character(x[["metric"]]), is.numeric(x[["radius"]])) &&
    are_whole_labels(dimnames(x), dim(x))
}

require_points <- function(x) {
  if (are_whole_points(x)) return(x)
  raise("input", "`x` is damaged. Make it again with eps_points().")
}

dim.eps_points <- function(x) c(nrow(x[["x"]]), nrow(x[["y"]]))

dimnames.eps_points <- function(x) x[["dimnames"]]

as.matrix.eps_points <- function(x, ...) {
  `dimnames<-`(.Call(c_form_costs, require_points(x)), dimnames(x))
}

print.eps_points <- function(x, ...) {
  cat("Distances between ", size_text(dim(require_points(x))), "\n", sep = "")
  print_fields(list(metric = x$metric, coordinates = ncol(x[["x"]]),
                    radius = format(x$radius),
                    blocks = max(length(unique(x$x_block)), 1)))
  invisible(x)
}
