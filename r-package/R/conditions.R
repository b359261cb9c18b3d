# Classed errors and warnings.

raise <- function(kind, ..., member = 0) {
  stop(errorCondition(
    paste0(...),
    member = member,
    class = c(paste0("epsassign_", kind), "epsassign_error")
  ))
}

caution <- function(kind, ...) {
  warning(warningCondition(
    paste0(...),
    class = c(paste0("epsassign_", kind), "epsassign_warning")
  ))
}

member_label <- function(members, k) {
  name <- c(names(members)[k], "")[1]
  if (is.na(name) || name == "") k else sprintf("%d (\"%s\")", k, name)
}

batch_place <- function(members, k, others = 0) {
  paste0("Problem ", member_label(members, k), " of the batch",
         if (others > 0) paste(", and", others, "more"), ": ")
}

# Puts its name after the number of each row and column in a message of the
# core's, as in "rows 1 and 2" or "`deletion[1]`".
with_names <- function(message, labels) {
  lists <- sprintf("\\b%ss? \\d+((, | and )\\d+\\b(?! more))*",
                   c("row", "column"))
  edits <- sprintf("`%s\\[\\d+\\]`", c("deletion", "insertion"))
  for (side in which(lengths(labels) > 0)) {
    found <- gregexpr(paste0(lists[side], "|", edits[side]), message,
                      perl = TRUE)
    regmatches(message, found) <- list(vapply(
      regmatches(message, found)[[1]], name_numbers, "", labels[[side]]
    ))
  }
  message
}

name_numbers <- function(text, labels) {
  found <- gregexpr("\\d+(\\]`)?", text)
  numbers <- regmatches(text, found)[[1]]
  named <- labels[as.integer(sub("\\D+$", "", numbers))]
  shown <- paste0(" (", encodeString(named, quote = "\""), ")")
  regmatches(text, found) <- list(paste0(numbers, ifelse(is.na(named), "",
                                                         shown)))
  text
}

# `inputs` is as as_inputs() gives them, or NULL. `member` is 0 for none.
raise_from_c <- function(kind, message, member, inputs) {
  members <- inputs[[1]]
  if (grepl("is NaN or NA.*Inf to forbid", message)) {
    message <- paste0(message, " Where NA means \"not comparable\", set ",
                      "x[is.na(x)] <- ", if (grepl("-Inf", message)) "-",
                      "Inf.")
  }
  if (member > 0) message <- with_names(message, dimnames(members[[member]]))
  place <- if (member > 0 && isTRUE(inputs[[5]])) batch_place(members, member)
  raise(kind, place, message, member = member)
}

caution_from_c <- function(kind, message, member, others, inputs) {
  place <- if (isTRUE(inputs[[5]])) batch_place(inputs[[1]], member, others)
  caution(kind, place, message)
}
