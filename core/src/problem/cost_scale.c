#include "problem/cost_scale.h"

#include <stdlib.h>

#include "runtime/random.h"

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double draw_value(const epsa_problem *problem, int64_t j, uint64_t *seed) {
    if (epsa_is_points(problem)) {
        return epsa_pair_value(problem, epsa_random_below(seed, problem->n), j);
    }
    epsa_line column = epsa_column(problem, j);
    return column.values[epsa_random_below(seed, column.count)];
}

double epsa_typical_difference(const epsa_problem *problem, epsa_meaning meaning) {
    enum { most = 128 };
    double differences[most];
    int count = 0;
    int64_t wanted = epsa_min_int(most, epsa_pair_count(problem) / 16 + 8);
    uint64_t seed = 1;
    for (int64_t draw = 0; draw < 16 * wanted && count < wanted && problem->m > 0; draw++) {
        int64_t j = epsa_random_below(&seed, problem->m);
        if (epsa_pairs_before(problem, j + 1) > epsa_pairs_before(problem, j) + 1) {
            double first = draw_value(problem, j, &seed);
            double second = draw_value(problem, j, &seed);
            differences[count] = fabs(epsa_as_cost(meaning, first) - epsa_as_cost(meaning, second));
            count += differences[count] > 0 && differences[count] < INFINITY;
        }
    }
    qsort(differences, (size_t)count, sizeof *differences, ascending);
    /* Whatever lies beyond a wide gap stands for "forbidden". */
    int ordinary = 1;
    while (ordinary < count && differences[ordinary] < 4096 * differences[ordinary - 1]) {
        ordinary++;
    }
    /* A small radius leaves a sample no allowed pairs. */
    bool bounded = epsa_is_points(problem) && problem->points->radius < INFINITY;
    return count > 0 ? differences[ordinary / 2] : (bounded ? problem->points->radius / 4 : 0);
}
