/* Which kernels this processor runs, and which of them a call uses. */
#ifndef EPSA_INSTRUCTION_SET_H
#define EPSA_INSTRUCTION_SET_H

#include "runtime/run.h"

#if defined(__x86_64__) && !defined(EPSA_PORTABLE)
#define EPSA_X86_KERNELS
#endif
#if defined(__aarch64__) && !defined(EPSA_PORTABLE)
#define EPSA_NEON_KERNELS
#endif

const char *epsa_kernel_name(epsa_kernel kernel);
bool epsa_cpu_runs(epsa_kernel kernel);

/* Resolves EPSA_KERNEL_AUTO, and fails on a kernel that cannot run. */
epsa_kernel epsa_choose_kernel(epsa_run *run, epsa_kernel kernel);

#endif
