/* Labels of blocks that may be one label, spelled in two ways. */
#ifndef EPSA_SPELLING_H
#define EPSA_SPELLING_H

#include <stdbool.h>

#include "wrapping/ranking.h"

typedef struct epsa_spellings {
    int64_t count;
    const char *const *labels; /* distinct, in UTF-8 */
    const int *sides; /* 1 for a label of the rows only, 2 of the columns only, 3 of both */
} epsa_spellings;

enum { EPSA_SPELLING_TEXT = 400 };

/* The warning that the labels earn, or false if they earn none. */
bool epsa_doubt_spellings(const epsa_spellings *given, epsa_host_memory allocate, void *host,
                          char text[EPSA_SPELLING_TEXT]);

#endif
