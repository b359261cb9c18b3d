/* Invariants, which only the checked build tests. */
#ifndef EPSA_ASSERTION_H
#define EPSA_ASSERTION_H

#ifdef EPSA_CHECKED
#undef NDEBUG
#include <assert.h>
#define epsa_assert(condition) assert(condition)
#else
#define epsa_assert(condition) ((void)(0 && (condition)))
#endif

#endif
