function info = eps_info()
  % EPS_INFO  What this build of epsassign can do on this machine.
  %
  %   info = eps_info()
  %
  % The fields are version, kernel (in use), kernels (all that this CPU runs), blas, threads,
  % cuda (whether it is built in) and devices. why_no_device and why_one_thread give the reason
  % where there is no GPU, or no more than one thread can be used. To force a kernel, set the
  % environment variable EPSASSIGN_KERNEL to its name.
  %
  % Example:
  %   info = eps_info()
  %
  % See also: setenv.
  info = epsassign_mex('eps_info');
end
