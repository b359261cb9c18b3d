#include "problem/cost_scale.h"

#include <stdlib.h>

#include "runtime/random.h"

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double epsa_typical_difference(const epsa_problem *problem, epsa_meaning meaning) {
    enum { most = 128 };
    double differences[most];
    int count = 0;
    int64_t wanted = epsa_min_int(most, epsa_pair_count(problem) / 16 + 8);
    uint64_t seed = 1;
    for (int64_t draw = 0; draw < 16 * wanted && count < wanted && problem->m > 0; draw++) {
        epsa_line column = epsa_column(problem, epsa_random_below(&seed, problem->m));
        if (column.count > 1) {
            double first = column.values[epsa_random_below(&seed, column.count)];
            double second = column.values[epsa_random_below(&seed, column.count)];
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
    return count > 0 ? differences[ordinary / 2] : 0;
}
