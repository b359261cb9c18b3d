# Refusals, and checks of the options that only R has. C checks the rest.

describe <- function(value) {
  if (is.atomic(value) && length(value) == 1 && is.null(attributes(value))) {
    return(deparse(value))
  }
  if (is.matrix(value) && !is.object(value)) {
    return(paste("a matrix of type", typeof(value)))
  }
  sprintf("of class %s and length %.0f", class(value)[1], length(value))
}

# How to get numbers from a class that only seems to hold them.
remedy_for <- function(value) {
  if (inherits(value, "integer64")) {
    " Use as.double() for amounts, or as.character() for identifiers."
  } else if (inherits(value, "difftime")) {
    " Choose its units, as in as.numeric(..., units = \"days\")."
  } else if (inherits(value, c("Date", "POSIXt"))) {
    " Use as.numeric(), which gives days for a date and seconds for a time."
  }
}

refuse <- function(name, wanted, value) {
  raise("input", "`", name, "` must be ", wanted, ". It is ", describe(value),
        ".", remedy_for(value))
}

# bit64 stores its integers in the bits of doubles.
is_numbers <- function(value) is.numeric(value) && !inherits(value, "integer64")

is_number <- function(value) {
  is_numbers(value) && length(value) == 1 && is.finite(value)
}

is_flag <- function(value) isTRUE(value) || isFALSE(value)

as_flag <- function(value, name) {
  if (!is_flag(value)) refuse(name, "TRUE or FALSE", value)
  isTRUE(value)
}

as_nonnegative <- function(value, name) {
  if (!is_number(value) || value < 0) {
    refuse(name, "one finite number that is not negative", value)
  }
  as.double(value)
}

as_positive <- function(value, name) {
  if (!is_number(value) || value <= 0) {
    refuse(name, "one positive finite number", value)
  }
  as.double(value)
}

as_level <- function(level) {
  if (!is_number(level) || level <= 0 || level >= 1) {
    refuse("level", "one number between 0 and 1", level)
  }
  as.double(level)
}

as_whole <- function(value, name, least, most = .Machine$integer.max - 1) {
  if (!is_number(value) || value != round(value) || value < least ||
        value > most) {
    wanted <- sprintf("one whole number from %.0f to %.0f", least, most)
    refuse(name, wanted, value)
  }
  as.double(value)
}

# The position among `choices` from 0, as in the core's enums.
as_choice <- function(value, name, choices) {
  if (!is.character(value) || length(value) != 1 || !value %in% choices) {
    refuse(name, paste("one of", toString(dQuote(choices, FALSE))), value)
  }
  match(value, choices) - 1L
}
