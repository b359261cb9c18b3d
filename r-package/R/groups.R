# Matching with several partners, and matched data.

eps_groups <- function(x, row_min = 1, row_max = NULL, col_min = 0,
                       col_max = NULL, pairs = NULL, maximize = FALSE,
                       threads = NULL, progress = interactive()) {
  .Call(c_groups, x,
        list(solver = "groups", row_min = row_min, row_max = row_max,
             col_min = col_min, col_max = col_max, pairs = pairs,
             maximize = maximize), threads, progress)
}

as_bound <- function(bound, name, labels, count) {
  if (is.null(bound) && endsWith(name, "max")) return(NULL)
  if (!is_numbers(bound) || sum(dim(bound) > 1) > 1 ||
        length(bound) == 0 && count > 0) {
    refuse(name, "one whole number, or one for each element", bound)
  }
  as.double(align_names(stats::setNames(c(bound), names(drop(bound))), name,
                        labels))
}

# C calls this. For each of the four bounds, a list with one for each member.
bounds_of <- function(stored, inputs) {
  members <- inputs[[1]]
  Map(function(name, side) {
    given <- list(stored[[name]])
    if (isTRUE(inputs[[5]])) given <- per_member(stored[[name]], name, members)
    lapply(seq_along(members), function(k) {
      as_bound(member_of(given, k), name, dimnames(members[[k]])[[side]],
               dim(members[[k]])[side])
    })
  }, c("row_min", "row_max", "col_min", "col_max"), c(1, 1, 2, 2))
}

require_groups <- function(fit) require_fit(fit, "eps_groups", "eps_groups()")

summary.eps_groups <- function(object, ...) {
  require_groups(object)
  problem <- object$problem
  count <- max(object$row_group, object$col_group, 0, na.rm = TRUE)
  shapes <- data.frame(rows = tabulate(object$row_group, count),
                       columns = tabulate(object$col_group, count))
  shapes <- shapes[order(-shapes$rows, shapes$columns), ]
  first <- !duplicated(shapes)
  shapes <- cbind(shapes[first, ], groups = diff(c(which(first), count + 1)))
  structure(list(
    title = paste0("Optimal groups of ", size_text(problem_size(problem)),
                   if (problem$maximize) ", maximised"),
    objective = object$objective, groups = count,
    pairs = sum(object$row_count),
    unmatched = c(sum(object$row_count == 0), sum(object$col_count == 0)),
    short = c(sum(object$row_count < problem$row_min),
              sum(object$col_count < problem$col_min)),
    shapes = `row.names<-`(shapes, NULL)
  ), class = "summary.eps_groups")
}

print_groups <- function(about, digits, most_shapes, ...) {
  cat(about$title, "\n", sep = "")
  print_fields(c(
    objective = paste0(format(about$objective, digits = digits),
                       "  (the total of its pairs)"),
    groups = about$groups, pairs = about$pairs,
    unmatched = size_text(about$unmatched),
    "below their minimum" = if (any(about$short > 0)) size_text(about$short)
  ))
  if (nrow(about$shapes) > most_shapes) {
    cat("summary() counts the groups of each of", nrow(about$shapes),
        "shapes.\n")
  } else if (about$groups > 0) {
    print(about$shapes, row.names = FALSE, ...)
  }
}

print.summary.eps_groups <- function(x, digits = 7, ...) {
  print_groups(x, digits, Inf, ...)
  invisible(x)
}

print.eps_groups <- function(x, digits = 7, ...) {
  print_groups(summary(x), digits, 10, ...)
  invisible(x)
}

# The group of each row and of each column. A pair is a group of two.
groups_of <- function(fit) {
  require_fit(fit, c("eps_groups", "eps_hard_fit"),
              "eps_groups(), eps_assign() or eps_round()")
  if (inherits(fit, "eps_groups")) return(list(fit$row_group, fit$col_group))
  rows <- replace(cumsum(!is.na(fit$row_to_col)), is.na(fit$row_to_col), NA)
  list(rows, stats::setNames(rows[fit$col_to_row], names(fit$col_to_row)))
}

# A side's groups in the order of its data, by name where that is possible.
groups_for <- function(groups, data, name, line) {
  if (!is.data.frame(data)) refuse(name, "a data frame", data)
  if (nrow(data) != length(groups)) {
    raise("input", "`", name, "` has ", nrow(data), " rows, but the fit has ",
          length(groups), " ", line, ". Give the data that was matched.")
  }
  taken <- intersect(c(".group", ".side", ".weight"), names(data))
  if (length(taken) > 0) {
    raise("input", "`", name, "` already has a column `", taken[1], "`. ",
          "Rename it, or drop it.")
  }
  position <- match(row.names(data), names(groups))
  unname(if (anyNA(position)) groups else groups[position])
}

eps_matched <- function(fit, x, y, estimand = "ATT", drop = TRUE) {
  if (missing(x) || missing(y)) raise("input", "Give both `x` and `y`.")
  estimand <- as_choice(estimand, "estimand", c("ATT", "ATC", "ATE"))
  drop <- as_flag(drop, "drop")
  groups <- Map(groups_for, groups_of(fit), list(x, y), c("x", "y"),
                c("rows", "columns"))
  odd <- c(setdiff(names(x), names(y)), setdiff(names(y), names(x)))
  if (length(odd) > 0) {
    raise("input", "The column `", odd[1], "` is in only one of `x` and `y`. ",
          "Give both the same columns.")
  }
  group <- unlist(groups)
  side <- rep(1:2, lengths(groups))
  count <- max(group, 1, na.rm = TRUE)
  sizes <- cbind(tabulate(groups[[1]], count), tabulate(groups[[2]], count))
  totals <- cbind(sizes, rowSums(sizes))[, estimand + 1]
  weight <- totals[group] / sizes[cbind(group, side)]
  stacked <- rbind(x, y)
  stacked$.group <- factor(group)
  stacked$.side <- factor(c("x", "y")[side], c("x", "y"))
  stacked$.weight <- replace(weight, is.na(group), 0)
  if (drop) stacked[!is.na(group), , drop = FALSE] else stacked
}
