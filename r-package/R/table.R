# Results as data frames.

# A fit with its plan, or listed pairs dressed as a fit's problem.
as_listable <- function(x) {
  if (!inherits(x, "eps_pairs")) {
    if (!inherits(x, "eps_fit")) refuse("x", "a fit, pairs or a list", x)
    if (inherits(x, "eps_groups")) return(require_groups(x))
    return(with_plan(require_any_fit(x)))
  }
  list(problem = list(x = as_cells(x, FALSE), deletion = 0, insertion = 0))
}

has_mass <- function(fit) {
  inherits(fit, "eps_soft_fit") || identical(fit$problem$solver, "round")
}

describe_cells <- function(fit, cells) {
  labels <- lapply(1:2, function(k) as.character(dimnames(fit$problem$x)[[k]]))
  mass <- if (has_mass(fit)) cells$mass else rep(NaN, length(cells$row))
  kind <- 1 + is.na(cells$col) + 2 * is.na(cells$row)
  list(type = choice_types[kind], row = cells$row,
       col = cells$col, row_name = labels[[1]][cells$row],
       col_name = labels[[2]][cells$col], cost = cells$cost,
       mass = replace(mass, is.nan(mass), NA))
}

# Each member's name, or its position. Those of a list within are joined to it.
flatten_members <- function(members) {
  given <- c(names(members), character(length(members)))[seq_along(members)]
  labels <- seq_along(members)
  if (any(nzchar(given))) labels <- ifelse(nzchar(given), given, labels)
  nested <- vapply(members, is_plain_list, NA)
  if (!any(nested)) return(list(members = members, labels = labels))
  parts <- Map(function(member, label, is_list) {
    if (!is_list) return(list(members = list(member), labels = label))
    inner <- flatten_members(member)
    list(members = inner$members, labels = sprintf("%s.%s", label,
                                                   inner$labels))
  }, unname(members), labels, nested)
  list(members = do.call(c, lapply(parts, `[[`, "members")),
       labels = unlist(lapply(parts, `[[`, "labels")))
}

eps_table <- function(x, least = 1e-6) {
  batch <- is_plain_list(x)
  flat <- if (batch) flatten_members(x)
  fits <- each_fit(if (batch) flat$members else x, function(member, k) {
    as_listable(member)
  })
  cells <- .Call(c_list_cells, fits, batch, list(least = least))
  nothing <- list(row = integer(), col = integer(), cost = numeric())
  tables <- c(list(describe_cells(NULL, nothing)),
              unname(Map(describe_cells, fits, cells)))
  columns <- do.call(Map, c(c, tables))
  if (!any(vapply(fits, has_mass, NA))) columns$mass <- NULL
  if (batch) {
    columns$member <- rep(flat$labels, lengths(lapply(cells, `[[`, "row")))
  }
  if (any(vapply(fits, inherits, NA, "eps_groups"))) {
    columns$group <- unlist(Map(function(fit, listed) {
      as.integer(fit[["row_group"]])[listed$row]
    }, fits, cells), use.names = FALSE)
  }
  if (any(vapply(fits, has_error, NA))) {
    columns$error <- unlist(Map(function(fit, listed) {
      row_errors(fit)[listed$row]
    }, fits, cells), use.names = FALSE)
  }
  list2DF(columns)
}

# The generic fixes the name `row.names`.
as.data.frame.eps_fit <- function(x, row.names = NULL, # nolint
                                  optional = FALSE, least = 1e-6, ...) {
  listed <- eps_table(x, least)
  if (!is.null(row.names)) row.names(listed) <- row.names
  listed
}

as.data.frame.eps_hard_fit <- as.data.frame.eps_fit

as.data.frame.eps_pairs <- as.data.frame.eps_fit

# The cells that have mass. Row n + 1 and column m + 1 hold the edits.
plan_cells <- function(fit) {
  size <- problem_size(fit$problem)
  cells <- .Call(c_list_cells, list(with_plan(fit)), FALSE,
                 list(least = 0))[[1]]
  if (inherits(fit, "eps_hard_fit")) cells$mass[] <- 1
  list(row = replace(cells$row, is.na(cells$row), size[1] + 1L),
       col = replace(cells$col, is.na(cells$col), size[2] + 1L),
       mass = cells$mass)
}
