# Two sets of points, whose distances are the costs.

eps_points <- function(x, y, metric = "euclidean", radius = Inf,
                       x_block = NULL, y_block = NULL) {
  if (missing(x) || missing(y)) raise("input", "Give both `x` and `y`.")
  refuse_other_units(x, y)
  x <- as_coordinates(x, "x")
  y <- align_columns(as_coordinates(y, "y"), x)
  settings <- list(metric = metric, radius = radius)
  points <- c(prepare_points(x, y, settings), settings)
  if (!is.null(x_block) || !is.null(y_block)) {
    points <- c(points, as_blocks(x_block, y_block, x, y))
  }
  if (!is.null(rownames(x)) || !is.null(rownames(y))) {
    points$dimnames <- list(rownames(x), rownames(y))
  }
  structure(points, class = "eps_points")
}

# The core knows rows and columns only by number.
prepare_points <- function(x, y, settings) {
  tryCatch(.Call(c_prepare_points, x, y, settings),
           epsassign_input = function(e) {
             text <- with_names(conditionMessage(e), list(NULL, colnames(x)))
             row <- regmatches(text, regexec("^`(.)\\[(\\d+), \\]`", text))[[1]]
             at <- if (identical(row[2], "x")) x else y
             named <- if (length(row) > 0) rownames(at)[as.integer(row[3])]
             raise("input", sub("]`", paste0("]`", place_names(named)), text,
                                fixed = TRUE))
           })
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
