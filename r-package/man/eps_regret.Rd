\name{eps_regret}
\alias{eps_regret}
\title{How Firmly Each Row Is Decided}
\description{
For each row, how much worse the optimum gets if its choice, a partner or its
deletion, is forbidden.
}
\usage{eps_regret(fit, threads = NULL, progress = interactive())}
\arguments{
\item{fit}{A result of \code{\link{eps_assign}},
  or a list of them.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
}
\value{
A number for each row: 0 where another choice ties, and \code{Inf} where there
is no other.
}
\examples{
eps_regret(eps_assign(rbind(c(4, 1, 3, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))))
}
