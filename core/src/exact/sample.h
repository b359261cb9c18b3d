/* Potentials for a matrix from the optimum of a sample of it. */
#ifndef EPSA_SAMPLE_H
#define EPSA_SAMPLE_H

#include "exact/start.h"
#include "problem/sides.h"

/* Its rows are from the whole's shorter side, and its columns from the longer one. */
typedef struct epsa_sample {
    epsa_problem costs; /* always feasible */
    epsa_side shorter, longer;
    int32_t *rows, *cols; /* in those sides */
    double *values, *edits;
    double sign, level, dearest_edit;
} epsa_sample;

bool epsa_draw_sample(epsa_run *run, const epsa_problem *problem, double sign,
                      const epsa_start *start, epsa_sample *sample);

/* From the potentials of the sample's rows to those of the whole longer side, which stay at or
 * below its edits less the level. */
void epsa_extend_sample(epsa_run *run, const epsa_sample *sample, const double *solved,
                        double *potential);

#endif
