/* The beginning and the single exit of a public function. */
#ifndef EPSA_CALL_H
#define EPSA_CALL_H

#include "runtime/memory.h"

bool epsa_begin(epsa_run *run, const epsa_options *options, epsa_error *error);
epsa_status epsa_end(epsa_run *run);

#endif
