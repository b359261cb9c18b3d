\name{eps_simplify}
\alias{eps_simplify}
\title{Lower the Pairs That Are Worth Less Than Their Edits}
\description{
Replaces each pair whose similarity is below its row's deletion plus its
column's insertion. Forbidden pairs stay 0.
}
\usage{eps_simplify(x, low = 1e-4)}
\arguments{
\item{x}{An (n+1) by (m+1) similarity.}
\item{low}{The replacement.}
}
\value{A matrix like \code{x}.}
\examples{eps_simplify(eps_random(3, h = 2, seed = 1))}
