\name{eps_info}
\alias{eps_info}
\title{What This Build Can Do}
\description{
Reports the build and the machine. To force a kernel, set the environment
variable \env{EPSASSIGN_KERNEL} to its name. Looking for devices starts CUDA,
which a process forked afterwards cannot use.
}
\usage{eps_info()}
\value{
A list of \code{version}, \code{kernel} (in use), \code{kernels} (all that this
CPU runs), \code{blas}, \code{threads}, \code{cuda} (whether it is built in) and
\code{devices}. \code{why_no_device} and \code{why_one_thread} give the reason
where there is no GPU, or where no more than one thread can be used.
}
\examples{eps_info()}
