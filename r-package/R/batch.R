# One problem or many, as the parallel lists that src/problem.c reads.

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

inits_of <- function(init, inputs) per_member(init, "init", inputs[[1]])

# lapply() over some positions of a batch, with errors that name the member.
each_member <- function(members, work, positions = seq_along(members)) {
  current <- 0
  results <- withCallingHandlers(lapply(positions, function(k) {
    current <<- k
    work(k)
  }), epsassign_error = function(e) {
    e$message <- paste0(batch_place(members, current), e$message)
    e$member <- current
    stop(e)
  })
  names(results) <- names(members)[positions]
  results
}

# work(fit, k) for one fit or for each of a list, always as a list.
each_fit <- function(fit, work) {
  if (!is_plain_list(fit)) return(list(work(fit, 1)))
  each_member(fit, function(k) work(fit[[k]], k))
}

# C calls this for whatever is not a numeric matrix with plain edits.
as_inputs <- function(x, deletion, insertion, solver) {
  if (!is_batch(x) || solver == "check") {
    problem <- as_problem(x, deletion, insertion, solver)
    return(c(lapply(problem[1:3], list), problem[4], batch = FALSE))
  }
  x <- as_members(x, "x")
  inputs <- list(x = x, deletion = per_member(deletion, "deletion", x),
                 insertion = per_member(insertion, "insertion", x),
                 pairs_only = logical(length(x)), batch = TRUE)
  plain <- .Call(c_are_plain, x, TRUE)
  if (!is.null(deletion) || !is.null(insertion)) {
    plain <- plain & .Call(c_are_plain, inputs$deletion, FALSE) &
      .Call(c_are_plain, inputs$insertion, FALSE)
  }
  if (all(plain)) return(inputs)
  prepared <- each_member(x, positions = which(!plain), function(k) {
    as_problem(x[[k]], member_of(inputs$deletion, k),
               member_of(inputs$insertion, k), solver)
  })
  inputs[2:3] <- lapply(inputs[2:3], rep_len, length(x))
  for (field in 1:3) inputs[[field]][!plain] <- lapply(prepared, `[[`, field)
  inputs$pairs_only[!plain] <- vapply(prepared, `[[`, NA, "pairs_only")
  inputs
}
