\name{eps_random}
\alias{eps_random}
\title{The Paper's Test Matrices}
\description{
Draws pairs uniformly from (1, 2), and edits from (0, \code{h}). One seed gives
the same matrix in C, R and Octave.
}
\usage{eps_random(n, m = n, h = 0.5, seed = NULL)}
\arguments{
\item{n, m}{The numbers of rows and columns to match.}
\item{h}{The largest edit.}
\item{seed}{A whole number. By default R's generator draws one.}
}
\value{An (n+1) by (m+1) similarity with corner 0.}
\examples{eps_random(2, 3, seed = 1)}
