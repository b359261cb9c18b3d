/* Seeded problems of points as users hold them, each with its matrix. */
#ifndef TEST_SCENES_H
#define TEST_SCENES_H

#include "costs.h"

typedef struct {
    epsa_points *points;
    epsa_problem problem;
    table t;
} scene;

/* With fewer than `most` a side. An `ordinary` one is feasible, and has no outlier or huge edit. */
scene draw_scene(int most, bool ordinary);
/* The same with calipers, or a radius for each row. */
scene with_calipers(scene s);
scene transposed_scene(scene s);

/* Worked out without the library. */
double plain_cost(const epsa_points *points, int n, int m, int i, int j);

#endif
