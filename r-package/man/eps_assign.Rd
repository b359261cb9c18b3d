\name{eps_assign}
\alias{eps_assign}
\alias{print.eps_hard_fit}
\alias{summary.eps_hard_fit}
\title{The Best Matching with Deletions and Insertions}
\description{
Finds the pairs, deletions and insertions with the least total cost. A pair
that only ties with deleting its row and inserting its column stays unmatched.
}
\usage{
eps_assign(x, deletion = NULL, insertion = NULL, maximize = FALSE,
  threads = NULL, progress = interactive(), most = FALSE)
}
\arguments{
\item{x, deletion, insertion}{The costs, in a form that \link{epsassign} lists.
  They have any sign, and \code{Inf} forbids a cell. A threshold t on pairs is
  \code{deletion = insertion = t / 2}. It excludes a pair at exactly t. It is not
  a caliper, since it prefers one good pair to two poor ones: see \code{most}.}
\item{maximize}{Whether to maximise. Then \code{-Inf} forbids a cell.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
\item{most}{With \code{TRUE}, first make as many pairs as are allowed, and then
  make them as cheap as can be. \code{deletion} and \code{insertion} then
  default to 0, and \code{x} holds only pairs. This is the classical assignment
  problem on any shape, and caliper matching when far pairs are \code{Inf}.}
}
\value{
A list with \code{print} and \code{summary} methods:
\item{row_to_col, col_to_row}{The position of each partner, or \code{NA}.}
\item{objective}{The total cost.}
\item{row_potential, col_potential}{u and v such that u + v is at most the cost
  of a pair, u at most that of a deletion and v at most that of an insertion, up
  to rounding. They sum to \code{objective}, which proves it optimal. Under
  \code{maximize} the inequalities reverse.}
\item{pair_bonus}{0, unless \code{most} is set. The potentials then prove the
  optimum once every pair is cheaper by this much. It is no part of
  \code{objective}.}
\item{problem}{The input and the settings.}

\code{as.data.frame} gives a line for each choice, as \code{\link{eps_table}}
describes.
}
\seealso{\code{\link{eps_kbest}}, \code{\link{eps_regret}}}
\examples{
distance <- rbind(a = c(y = 3, z = 6), b = c(6, 50))
fit <- eps_assign(distance, deletion = 2.5, insertion = 2.5)
fit
as.data.frame(fit)
eps_assign(distance, most = TRUE)
}
