/* The parts into which the allowed cells divide a problem. */
#ifndef EPSA_COMPONENTS_H
#define EPSA_COMPONENTS_H

#include "structure/labels.h"
#include "structure/support.h"

/* An allowed cell is in some assignment exactly when its row and column share a label.
 * For any other allowed cell, the row's label is the lower. */
bool epsa_strong_components(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                            const epsa_support *support, epsa_labels *labels);

/* Counts the allowed cells that no assignment uses, and lists the first `capacity`. */
int64_t epsa_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        const epsa_labels *components, int64_t capacity, int32_t *rows,
                        int32_t *cols);

/* The groups of rows and columns that allowed pairs connect. */
bool epsa_connected_components(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                               epsa_labels *labels);

#endif
