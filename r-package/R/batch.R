# One problem or many, as the parallel lists that read_members() in C takes.

is_plain_list <- function(x) is.list(x) && !is.object(x) && !is.matrix(x)

is_batch <- function(x) is_plain_list(x) || length(dim(x)) == 3

as_members <- function(x, name) {
  if (is.list(x)) return(x)
  if (!is_values(x)) refuse(name, "numeric", x)
  slices <- .Call(c_split_array, x, dimnames(x)[1:2])
  names(slices) <- dimnames(x)[[3]]
  slices
}

# A list with one for each member, or else something that all share.
per_member <- function(value, name, members) {
  if (!is_plain_list(value)) return(list(value))
  if (length(value) != length(members)) {
    raise("input", "`", name, "` is a list of ", length(value), ", but the ",
          "batch has ", length(members), " problems.")
  }
  align_names(value, name, names(members))
}

member_of <- function(values, k) values[[if (length(values) == 1) 1 else k]]

member_label <- function(members, k) {
  name <- c(names(members)[k], "")[1]
  if (is.na(name) || name == "") k else sprintf("%d (\"%s\")", k, name)
}

# Evaluates `code`, adding to an error the member that it is about.
naming_members <- function(members, code, current = function() 0) {
  withCallingHandlers(code, epsassign_error = function(e) {
    k <- as.integer(if (current() > 0) current() else e$member)
    if (k > 0) {
      e$message <- paste0("Problem ", member_label(members, k),
                          " of the batch: ", e$message)
      e$member <- k
      stop(e)
    }
  })
}

# lapply() over some positions of a batch, with errors that name the member.
each_member <- function(members, work, positions = seq_along(members)) {
  current <- 0
  results <- naming_members(members, lapply(positions, function(k) {
    current <<- k
    work(k)
  }), function() current)
  names(results) <- names(members)[positions]
  results
}

as_inputs <- function(x, deletion, insertion, costs = FALSE) {
  if (!is_batch(x)) {
    return(lapply(as_problem(x, deletion, insertion, costs), list))
  }
  x <- as_members(x, "x")
  inputs <- list(x = x, deletion = per_member(deletion, "deletion", x),
                 insertion = per_member(insertion, "insertion", x))
  plain <- .Call(c_are_plain, x, TRUE)
  if (!is.null(deletion) || !is.null(insertion)) {
    plain <- plain & .Call(c_are_plain, inputs$deletion, FALSE) &
      .Call(c_are_plain, inputs$insertion, FALSE)
  }
  if (!all(plain)) {
    prepared <- each_member(x, positions = which(!plain), function(k) {
      as_problem(x[[k]], member_of(inputs$deletion, k),
                 member_of(inputs$insertion, k), costs)
    })
    inputs[2:3] <- lapply(inputs[2:3], rep_len, length(x))
    for (field in names(inputs)) {
      inputs[[field]][!plain] <- lapply(prepared, `[[`, field)
    }
  }
  c(inputs, batch = TRUE)
}

member_inputs <- function(inputs, k) {
  lapply(inputs[1:3], function(values) list(member_of(values, k)))
}

sparse_members <- function(inputs) {
  unusual <- which(!.Call(c_are_plain, inputs$x, TRUE))
  unusual[vapply(inputs$x[unusual], inherits, NA, "eps_pairs")]
}

# Calls a routine that returns a result and notes for each member. `finish`
# amends the list of results.
solve_members <- function(inputs, code, finish = identity) {
  batch <- isTRUE(inputs$batch)
  answer <- if (batch) naming_members(inputs$x, code) else code
  results <- finish(answer$value)
  give_warnings(answer$notes, results, if (batch) inputs$x)
  if (batch) `names<-`(results, names(inputs$x)) else results[[1]]
}
