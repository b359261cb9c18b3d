\name{eps_table}
\alias{eps_table}
\alias{as.data.frame.eps_fit}
\alias{as.data.frame.eps_hard_fit}
\alias{as.data.frame.eps_pairs}
\title{A Result as a Data Frame}
\description{
Lists the pairs of a result by row, then its deletions, then its insertions.
\code{as.data.frame} of one fit, or of listed pairs, gives the same.
}
\usage{eps_table(x, least = 1e-6)}
\arguments{
\item{x}{Any fit, a list of fits such as a batch or the k best, or the result of
  \code{\link{eps_pairs}}.}
\item{least}{A soft fit lists only the cells with at least this mass.}
}
\value{
A data frame with these columns:
\item{type}{\code{"pair"}, \code{"deletion"} or \code{"insertion"}.}
\item{row, col}{Positions, with \code{NA} for the other end of a deletion or an
  insertion.}
\item{row_name, col_name}{Their names, or \code{NA} if the problem has none.}
\item{cost}{The value of that cell of the problem.}
\item{mass}{For a soft fit, and for each choice of a rounded one.}
\item{group}{For a fit of \code{\link{eps_groups}}, the pair's group.}
\item{member}{For a list, the name of the fit, or else its position. Those of a
  list within a list are joined by a dot.}
\item{error}{For probabilities that are not all exact, the \code{error} of the
  row. It is \code{NA} for an insertion.}
}
\examples{
cost <- rbind(a = c(y = 3, z = 6), b = c(6, 4))
eps_table(eps_soft(cost, 2.5, 2.5, temperature = 0.5), least = 0.1)
eps_table(eps_kbest(cost, 2.5, 2.5, k = 2))
}
