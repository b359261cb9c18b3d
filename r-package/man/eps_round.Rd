\name{eps_round}
\alias{eps_round}
\title{The Hard Matching That a Soft Plan Points To}
\description{
Gives each row and each column one choice, so that the masses of those choices
have the largest total. A pair is the choice of two elements, so its mass counts
twice. A plan that is spread thinly over many pairs leaves many elements out. For the best total, use \code{\link{eps_assign}}.
}
\usage{eps_round(fit, threads = NULL, progress = interactive())}
\arguments{
\item{fit}{A result of \code{\link{eps_soft}}, \code{\link{eps_marginals}} or
  \code{\link{eps_sinkhorn}}, or a list of them.}
\item{threads}{The most threads to use. By default, all.}
\item{progress}{Whether a call that lasts over half a second shows how far it is.}
}
\value{
A fit like that of \code{\link{eps_assign}}, without the potentials. Its
\code{objective} is taken on the input, and \code{row_mass} and \code{col_mass}
have the mass that the plan gave to each element's choice.
}
\examples{eps_round(eps_sinkhorn(eps_random(4, 5, seed = 1)))}
