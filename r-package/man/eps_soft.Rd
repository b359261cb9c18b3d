\name{eps_soft}
\alias{eps_soft}
\title{A Differentiable Matching at a Temperature}
\description{
Finds the plan that minimises \code{sum(cost * plan)} plus \code{temperature}
times \code{sum(plan * log(plan) - plan)}. It is the scaling of
\code{exp(-cost / temperature)}, and tends to the optimal assignment as the
temperature falls. Its masses are not probabilities: for those, use
\code{\link{eps_marginals}}.
}
\usage{
eps_soft(x, deletion = NULL, insertion = NULL, temperature, maximize = FALSE,
  tol = 1e-9, max_iter = 10000, init = NULL, plan = TRUE, backend = "cpu",
  threads = NULL, progress = interactive())
}
\arguments{
\item{x, deletion, insertion, maximize}{As for \code{\link{eps_assign}}.}
\item{temperature}{A positive number in the units of the costs. One below about
  1e-12 of the costs in play is raised to that, with a warning.}
\item{tol, max_iter, init, plan, backend, threads, progress}{As for
  \code{\link{eps_sinkhorn}}.}
}
\value{
A list with \code{print} and \code{summary} methods:
\item{plan, objective, residual, iterations, converged}{As for
  \code{eps_sinkhorn}.}
\item{row_potential, col_potential}{u and v such that the plan is
  \code{exp((u + v - cost) / temperature)}. Signs mirror under \code{maximize}.}
\item{value}{The minimum above. Its gradient by the costs is the plan.}
\item{bound}{The sum of the potentials. No assignment is better than this, even
  if the fit has not converged.}
\item{problem}{The input and the settings, with the temperature that was used.}
}
\seealso{\code{\link{eps_log_loss}}, \code{\link{eps_grad}}, \code{\link{eps_round}}}
\examples{
cost <- rbind(c(4, 1, 3, 2), c(2, 0, 5, 3), c(1, 2, 2, 0))
eps_soft(cost, temperature = 0.5)
eps_soft(cost, temperature = 0.01)
}
