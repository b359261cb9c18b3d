\name{eps_check}
\alias{eps_check}
\title{Test Whether a Similarity Can Be Scaled}
\description{
\code{\link{eps_sinkhorn}} needs a similarity with \emph{support}: some way to
give every row and column a choice whose value is positive. This tests that, and
the two related conditions of Brun, Gauzere, Bougleux and Yger (2021).
}
\usage{eps_check(x, deletion = NULL, insertion = NULL)}
\arguments{
\item{x, deletion, insertion}{One similarity, as for \code{\link{eps_sinkhorn}}.}
}
\value{
\item{support}{Whether some assignment uses only positive cells.}
\item{total_support}{Whether every positive cell is in such an assignment. One
  that is not gets no mass.}
\item{secable}{Whether the matrix can be cut into two independent parts, each
  with a row and a column. Its scalings then need not be unique.}
\item{rows, cols}{Without support, those that outnumber their possible
  partners.}
\item{cells}{With support, the positions of the positive cells that are in no
  assignment. Row n+1 and column m+1 are the edits.}
}
\examples{eps_check(rbind(c(1, 1), c(0, 1)), deletion = 0, insertion = 0)}
