\name{epsassign}
\alias{epsassign}
\alias{epsassign-package}
\docType{package}
\title{Match Two Sets When Some Elements Have No Partner}
\description{
Each of n rows is paired with one of m columns or \emph{deleted}. Each column
without a row is \emph{inserted}. Either is an \emph{edit}. A \emph{cell} is a pair
or an edit. A soft matching, or \emph{plan}, spreads each row's and each column's
one unit of \emph{mass} over its cells.
}
\section{Problems}{
Every solver takes \code{x}, \code{deletion} and \code{insertion} in one of
these forms.
\itemize{
\item An (n+1) by (m+1) matrix alone. Its last column holds the deletions and
  its last row the insertions. The corner is ignored, but warns unless it is
  0, 1 or \code{NA}.
\item An n by m matrix, with both edits as numbers or vectors. Where a vector
  and the matrix both have names, they are matched by name.
\item \code{\link{eps_pairs}}, with both edits. Only the listed pairs are
  allowed, and a plan is a \code{dgCMatrix} from the Matrix package.
\item \code{\link{eps_points}}, with both edits, for the solvers of costs. The cost
  is a distance.
\item A list or 3-D array of those: a batch, which gives a list of fits with the
  same names. The edits and \code{init} are shared by all, or are lists.
}
A matrix can also be a data frame of numbers, a table, a \code{dist} object or a
dense Matrix, and can be logical.

\code{eps_sinkhorn} and \code{eps_check} also read a sparse matrix as it is. The
solvers of costs refuse one, since its zeros could mean free or forbidden.
}
\section{Conditions}{
Errors have class \code{epsassign_error} and one of \code{epsassign_input},
\code{epsassign_infeasible}, \code{epsassign_memory} and
\code{epsassign_backend}. Warnings have class \code{epsassign_warning} and one
of \code{epsassign_not_converged}, \code{epsassign_corner},
\code{epsassign_support}, \code{epsassign_identifiers} and \code{epsassign_experiment}.
}
\seealso{\code{\link{eps_assign}}, \code{\link{eps_groups}},
\code{\link{eps_soft}}, \code{\link{eps_sinkhorn}},
\code{\link{eps_marginals}}, \code{\link{eps_quality}}, \code{vignette("getting-started")}}
