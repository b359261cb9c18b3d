# Two sets of points, whose distances are the costs.

eps_points <- function(x, y, metric = "euclidean", radius = Inf,
                       x_block = NULL, y_block = NULL, caliper = NULL,
                       use = NULL, covariance = NULL) {
  if (missing(x) || missing(y)) raise("input", "Give both `x` and `y`.")
  refuse_other_units(x, y)
  tables <- list(x = as_table(x, "x"), y = as_table(y, "y"))
  at <- as_matrices(if (is.null(use)) tables else
    select_columns(tables, use, "use"))
  if (!is.null(covariance)) covariance <- as_covariance(covariance, at$x)
  points <- c(prepare_points(at$x, at$y, covariance, metric),
              list(metric = metric, radius = as_radius(radius, at$x)),
              if (!is.null(caliper)) as_calipers(caliper, tables))
  if (!is.null(x_block) || !is.null(y_block)) {
    points <- c(points, as_blocks(x_block, y_block, at$x, at$y))
  }
  if (!is.null(rownames(at$x)) || !is.null(rownames(at$y))) {
    points$dimnames <- list(rownames(at$x), rownames(at$y))
  }
  points$columns <- lapply(c(x = "x", y = "y"), function(side) {
    used <- seq_len(ncol(tables[[side]]))
    if (!is.null(use)) used <- column_positions(use, "use", tables, side)
    column_places(tables[[side]], used, at[[side]])
  })
  structure(points, class = "eps_points")
}

as_radius <- function(radius, x) {
  if (!is_numbers(radius) || anyNA(radius) || any(radius < 0) ||
        !length(radius) %in% c(1, nrow(x))) {
    refuse("radius", paste("one number that is not negative, or one for each",
                           "row of `x`"), radius)
  }
  as.double(align_names(radius, "radius", rownames(x)))
}

# The core knows rows and columns only by number.
prepare_points <- function(x, y, covariance, metric) {
  tryCatch(.Call(c_prepare_points, x, y, covariance, list(metric = metric)),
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
  radii <- unique(format(range(x$radius, if (length(x$radius) == 0) Inf)))
  calipers <- if (is.numeric(x[["caliper"]])) {
    toString(trimws(paste(names(x$caliper), signif(x$caliper, 4))))
  }
  print_fields(c(metric = x$metric, coordinates = ncol(x[["x"]]),
                 radius = paste(radii, collapse = " to "), calipers = calipers,
                 blocks = max(length(unique(x$x_block)), 1)))
  invisible(x)
}
