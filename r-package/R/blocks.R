# From the labels of blocks, of whatever class, to numbers.

is_time <- function(labels) inherits(labels, "POSIXt")
is_amount <- function(labels) {
  is_values(labels) || inherits(labels, "difftime")
}

# A time at midnight reads as its date, whatever the other times are.
as_text <- function(labels) {
  if (is_time(labels)) labels <- format(labels, "%Y-%m-%d %H:%M:%OS6")
  text <- enc2utf8(as.character(labels))
  timed <- grep("^[0-9-]{10} [0-9:.]+$", text, useBytes = TRUE)
  text[timed] <- sub(" 00:00(:00)?$", "", sub("[.]0*$", "", text[timed]))
  text
}

# factor() keeps 15 digits, so no more can count against text.
number_text <- function(numbers, digits) {
  if (inherits(numbers, "difftime")) units(numbers) <- "secs"
  numbers <- as.double(unclass(numbers)) + 0
  text <- sprintf("%.15g", numbers)
  longer <- as.double(text) != numbers & (digits > 15 | numbers %% 1 == 0)
  replace(text, longer, sprintf("%.17g", numbers[longer]))
}

# Text that reads as a number becomes that number, unless two would then merge.
as_number_text <- function(text) {
  truths <- match(text, c("FALSE", "TRUE")) - 1
  readable <- grepl("^[-+.0-9eE]+$", text, useBytes = TRUE)
  numbers <- suppressWarnings(as.double(ifelse(readable, text, truths)))
  numbers[duplicated(numbers) | duplicated(numbers, fromLast = TRUE)] <- NA
  replace(text, !is.na(numbers), number_text(numbers[!is.na(numbers)], 15))
}

# The text of one side's distinct labels, which is equal for equal labels.
label_text <- function(own, other) {
  if (is_time(own) && is_time(other)) {
    return(as_text(`attr<-`(own, "tzone", "UTC")))
  }
  if (is_amount(own)) return(number_text(own, if (is_amount(other)) 17 else 15))
  if (is_amount(other)) as_number_text(as_text(own)) else as_text(own)
}

number_labels <- function(sides) {
  texts <- Map(function(own, other) {
    codes <- unclass(own)
    if (inherits(own, "integer64")) codes <- as.character(own)
    first <- !duplicated(codes)
    label_text(own[first], other)[match(codes, codes[first])]
  }, sides, rev(sides))
  labels <- unique(unlist(texts))
  held <- (labels %in% texts[[1]]) + 2L * (labels %in% texts[[2]])
  doubt <- .Call(c_doubt_spellings, labels, held)
  if (!is.null(doubt)) {
    caution("identifiers", iconv(doubt, "UTF-8", "UTF-8", "?"))
  }
  match(unlist(texts), labels)
}

# Names outrank positions if they are the points' own. Those that a table of
# look-ups leaves are not.
in_order_of_points <- function(block, name, point_names) {
  given <- names(block)
  known <- point_names %in% given
  if (!any(known) || identical(given, point_names)) return(block)
  if (all(known) && !anyDuplicated(given) && !anyDuplicated(point_names)) {
    return(block[match(point_names, given)])
  }
  caution("identifiers", "The names of `", name, "` are only partly those of ",
          "the points, so it is read by position. Correct them, or use ",
          "unname().")
  block
}

as_labels <- function(block, name, at) {
  if (is_time(block)) block <- as.POSIXct(block)
  if (!is.atomic(block) || is.null(block)) {
    refuse(name, "a vector of labels, since the other side has one", block)
  }
  refuse_coded_missing(block, paste0("`", name, "`"))
  block <- in_order_of_points(drop(block), name, rownames(at))
  if (length(block) != nrow(at)) {
    raise("input", "`", name, "` has length ", length(block), ". Give one ",
          "label for each point (", nrow(at), ").")
  }
  if (anyNA(block)) {
    k <- which(is.na(block))[1]
    raise("input", "`", name, "[", k, "]` is NA", place_names(rownames(at)[k]),
          ". Drop that point, or give it a label.")
  }
  block
}

block_columns <- function(block, at) {
  if (is.data.frame(block)) return(as.list(block))
  several <- is.matrix(block) && ncol(block) > 1 && nrow(block) == nrow(at)
  if (several) asplit(block, 2) else list(block)
}

# Equal numbers for labels that agree in every column, for `x` and then `y`.
number_blocks <- function(own, other, x, y) {
  if (length(own) != length(other) || length(own) == 0) {
    raise("input", "`x_block` has ", length(own), " columns and `y_block` has ",
          length(other), ". Give both the same.")
  }
  if (length(own) > 1) other <- align_names(other, "y_block", names(own))
  Reduce(function(so_far, numbers) {
    joint <- paste(so_far, numbers)
    match(joint, unique(joint))
  }, Map(function(first, second) {
    number_labels(list(as_labels(first, "x_block", x),
                       as_labels(second, "y_block", y)))
  }, own, other))
}

as_blocks <- function(x_block, y_block, x, y) {
  own <- block_columns(x_block, x)
  numbers <- number_blocks(own, block_columns(y_block, y), x, y)
  blocks <- list(x_block = numbers[seq_len(nrow(x))],
                 y_block = numbers[nrow(x) + seq_len(nrow(y))])
  if (length(own) > 1 && nrow(x) > 0 && nrow(y) > 0 &&
        !any(blocks$x_block %in% blocks$y_block)) {
    caution("identifiers", "No row of `x_block` agrees with one of `y_block` ",
            "in every column, so no pair is allowed.")
  }
  blocks
}
