\name{eps_kbest}
\alias{eps_kbest}
\title{The k Best Matchings}
\description{Lists distinct assignments from the best on.}
\usage{
eps_kbest(x, deletion = NULL, insertion = NULL, k, maximize = FALSE,
  threads = NULL, progress = interactive())
}
\arguments{
\item{x, deletion, insertion, maximize, threads, progress}{As for
  \code{\link{eps_assign}}.}
\item{k}{How many. There are fewer if fewer exist.}
}
\value{A list of fits like that of \code{eps_assign}, without the potentials.
A batch gives a list of such lists.}
\examples{
cost <- rbind(c(4, 1, 3, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))
sapply(eps_kbest(cost, k = 6), `[[`, "objective")
}
