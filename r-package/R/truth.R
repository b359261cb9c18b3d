# A known truth, as each row's true column.

columns_named <- function(truth, labels, listed) {
  position <- match(as.character(truth), labels)
  unknown <- which(is.na(position) & !is.na(truth))
  # Listed pairs know only the identifiers that have a candidate.
  if (length(unknown) > 0 && (!listed || is.null(labels))) {
    raise("input", "`truth[", unknown[1], "]` is \"", truth[unknown[1]],
          "\", which is not the name of a column.")
  }
  position
}

require_partners <- function(columns, m) {
  bad <- which(columns < 1 | columns > m | columns != trunc(columns))[1]
  if (!is.na(bad)) {
    raise("input", "`truth[", bad, "]` is ", columns[bad], ". It must be a ",
          "column from 1 to ", m, ", or NA for none.")
  }
  again <- anyDuplicated(columns, incomparables = c(NA, NaN))
  if (again > 0) {
    raise("input", "`truth[", match(columns[again], columns), "]` and `truth[",
          again, "]` are both column ", columns[again], ". A column can have ",
          "only one partner.")
  }
}

truth_of_vector <- function(truth, size, labels, listed) {
  named <- is.character(truth) || is.factor(truth)
  usable <- named || is_numbers(truth) || is.logical(truth) && all(is.na(truth))
  if (!usable) {
    refuse("truth", "a vector of columns, or a table of two columns", truth)
  }
  if (length(truth) != size[1]) {
    raise("input", "`truth` has length ", length(truth), ". Give one entry ",
          "for each row (", size[1], ").")
  }
  columns <- if (named) columns_named(truth, labels[[2]], listed) else truth
  columns <- `names<-`(as.double(columns), names(truth))
  require_partners(columns, size[2])
  outside <- which(is.na(columns) & !is.na(truth))
  list(truth = unname(align_names(columns, "truth", labels[[1]])),
       outside = length(outside),
       first_outside = paste0("`truth[", outside[1], "]`, which is \"",
                              truth[outside[1]], "\""))
}

# Numbers are identifiers if the side has such names, and else positions.
positions_of <- function(given, labels, count, side) {
  text <- if (is_numbers(given)) sprintf("%.15g", given) else given
  by_name <- match(as.character(text), labels)
  by_name[is.na(by_name)] <- match(as.character(given), labels)[is.na(by_name)]
  if (any(!is.na(by_name)) || length(given) == 0) return(by_name)
  if (!is_numbers(given) || !all(given %in% seq_len(count))) {
    raise("input", "Column ", side, " of `truth` holds neither names nor ",
          "positions of the ", c("rows", "columns")[side], " of `x`. Put the ",
          "rows first.")
  }
  given
}

truth_of_table <- function(truth, size, labels) {
  ends <- as.list(as.data.frame(truth, stringsAsFactors = FALSE))
  ends <- lapply(ends, `[`, !is.na(ends[[1]]) & !is.na(ends[[2]]))
  given <- ends
  for (side in 1:2) {
    again <- anyDuplicated(ends[[side]])
    if (again > 0) {
      raise("input", "`truth` lists ", c("row ", "column ")[side],
            ends[[side]][again], " twice. It can have only one partner.")
    }
    ends[[side]] <- positions_of(ends[[side]], labels[[side]], size[side], side)
  }
  inside <- !is.na(ends[[1]]) & !is.na(ends[[2]])
  list(truth = replace(rep(NA_real_, size[1]), ends[[1]][inside],
                       ends[[2]][inside]), outside = sum(!inside),
       first_outside = paste(given[[1]][!inside][1], "with",
                             given[[2]][!inside][1]))
}

# `truth` has each row's column or NA. `outside` counts the true pairs of
# elements that the problem lacks, and `first_outside` names one.
as_truth <- function(truth, problem) {
  size <- problem_size(problem)
  labels <- lapply(1:2, function(side) {
    dimnames(problem$x)[[side]][seq_len(size[side])]
  })
  is_table <- length(dim(truth)) == 2 && ncol(truth) == 2 &&
    (is.data.frame(truth) || length(truth) != size[1] || nrow(truth) > 1)
  if (is_table) return(truth_of_table(truth, size, labels))
  truth_of_vector(truth, size, labels, inherits(problem$x, "eps_pairs"))
}

# work(fit, known) for one fit or for each of a list, always as a list.
with_each_truth <- function(fit, truth, work) {
  truths <- list(truth)
  if (is_plain_list(fit)) truths <- per_member(truth, "truth", fit)
  each_fit(fit, function(fit, k) {
    require_any_fit(fit)
    work(fit, if (!is.null(truth)) as_truth(member_of(truths, k), fit$problem))
  })
}
