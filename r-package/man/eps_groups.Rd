\name{eps_groups}
\alias{eps_groups}
\alias{summary.eps_groups}
\title{Match With Several Partners}
\description{
The best matching in which an element may have several partners: several
controls for each treated unit, full matching, or classes with so many seats.
A \emph{group} is one row with its columns, or one column with its rows.
}
\usage{
eps_groups(x, row_min = 1, row_max = NULL, col_min = 0, col_max = NULL,
  pairs = NULL, maximize = FALSE, threads = NULL, progress = interactive())
}
\arguments{
\item{x}{The costs of the pairs, with no edits: a matrix in which \code{Inf}
  forbids a pair, \code{\link{eps_pairs}}, \code{\link{eps_points}}, or a list
  of those.}
\item{row_min, row_max, col_min, col_max}{Bounds on the number of partners. Each
  is one whole number, or one for each element. A maximum may be \code{Inf}. It
  defaults to the minimum, or to 1 where that is 0.}
\item{pairs}{How many pairs to make in all, or as near as the bounds allow.}
\item{maximize}{Seek the greatest total. Then \code{-Inf} forbids a pair.}
\item{threads, progress}{As for \code{\link{eps_assign}}.}
}
\details{
The maxima always hold. The other aims count in this order:
\enumerate{
\item As many elements as possible that want a partner get one. Keeping that
  number, as many as possible that want a second get that, and so on. A minimum
  that cannot be met is no error, and printing counts those.
\item The number of pairs is \code{pairs}, if that is given.
\item The total cost is least.
\item Ties go to the fewest pairs, and spare elements that tie are spread evenly
  over their groups.
}
Where some row and some column both have a maximum above 1, no minimum may
exceed 1, no cost may be negative, and neither \code{pairs} nor \code{maximize}
may be given. Otherwise the best pairs need not form groups.

\tabular{ll}{
Three controls for each treated unit \tab \code{eps_groups(x, 3)} \cr
From one to four, and two on average \tab \code{eps_groups(x, 1, 4, pairs = 2 * nrow(x))} \cr
With replacement \tab \code{eps_groups(x, col_max = Inf)} \cr
Full matching, which uses every unit \tab \code{eps_groups(x, 1, Inf, 1, Inf)} \cr
Students in classes \tab \code{eps_groups(x, col_max = seats)}
}
}
\value{
A fit with \code{print} and \code{summary} methods, which
\code{\link{eps_table}} and \code{\link{eps_matched}} take.
\item{row_group, col_group}{Each element's group, or \code{NA}. Groups are
  numbered by their first row.}
\item{row_count, col_count}{Each element's number of partners.}
\item{objective}{The total cost of the pairs.}
}
\seealso{\code{vignette("getting-started")}}
\examples{
manual <- mtcars$am == 1
cars <- eps_points(mtcars[manual, ], mtcars[!manual, ], "mahalanobis",
                   use = c("wt", "hp"))
eps_groups(cars, 1, Inf, 1, Inf)

ranks <- rbind(a = c(art = 1, law = 2), b = c(1, 3), c = c(1, 4))
eps_table(eps_groups(ranks, col_max = c(art = 2, law = 2)))
}
