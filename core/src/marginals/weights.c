/* weight = exp((u + v - cost) / temperature) for any potentials u and v, since every assignment
 * then gains the same factor. Those of the optimum make every weight at most 1 and the optimum's
 * just 1. */
#include "marginals/weights.h"

#include "backend/simd/kernels.h"
#include "exact/assign.h"
#include "marginals/tuning.h"
#include "problem/copy.h"
#include "runtime/exact_sum.h"
#include "runtime/trace.h"
#include "soft/tuning.h"

/* Writes the exponents, and returns the largest. */
static double write_exponents(epsa_run *run, const epsa_problem *costs, double sign,
                              const double *u, double temperature, double *out) {
    double largest = -INFINITY;
    for (int64_t j = 0; j < costs->m && epsa_tick(run, epsa_column(costs, j).count); j++) {
        epsa_line column = epsa_column(costs, j);
        for (int64_t k = 0; k < column.count; k++) {
            *out = sign * (u[costs->n + j] - (column.values[k] - u[epsa_line_index(column, k)])) /
                   temperature;
            largest = epsa_max(*out++, largest);
        }
    }
    return largest;
}

/* Sets the potentials, and exponents that are 0 on its choices and nowhere above. */
static void centre_on_optimum(epsa_run *run, const epsa_problem *costs, epsa_meaning meaning,
                              double temperature, double *u, double *exponents) {
    epsa_hard_fit best = {.size = sizeof best,
                          .col_to_row = EPSA_NEW(run, int32_t, costs->m),
                          .row_potential = u,
                          .col_potential = u + costs->n};
    epsa_find_optimum(run, costs, meaning, EPSA_ROUGH_OPTIMUM, &best);
    write_exponents(run, costs, epsa_sign(meaning), u, temperature, exponents);
    for (int64_t j = 0; j < costs->m && epsa_ok(run); j++) {
        double *column = exponents + epsa_pairs_before(costs, j);
        for (int64_t k = epsa_column(costs, j).count; k-- > 0;) {
            column[k] = epsa_min(column[k], 0);
        }
        if (best.col_to_row[j] >= 0) {
            column[epsa_find_pair(epsa_column(costs, j), best.col_to_row[j])] = 0;
        }
    }
}

bool epsa_weigh_component(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                          epsa_weights *weights) {
    epsa_meaning meaning = question->meaning;
    double temperature = question->temperature;
    int64_t count = costs->n + costs->m;
    double sign = epsa_sign(meaning);
    weights->cells = *costs;
    double *k = epsa_new_values(run, &weights->cells);
    double *edits = epsa_copy_edits(run, &weights->cells);
    double *u = EPSA_NEW(run, double, count);
    if (!u) {
        return false;
    }
    bool moderate = true;
    for (int64_t l = 0; l < count; l++) {
        u[l] = edits[l];
        moderate &= fabs(u[l]) * EPSA_LEAST_RELATIVE_TEMPERATURE <= temperature;
    }
    if (!moderate ||
        write_exponents(run, costs, sign, u, temperature, k) > EPSA_LARGEST_UNSCALED_GAIN ||
        epsa_favours(run, EPSA_BY_RESCALING, false)) {
        epsa_enter(run, EPSA_BY_RESCALING, costs);
        centre_on_optimum(run, costs, meaning, temperature, u, k);
    }
    if (!epsa_tick(run, epsa_pair_count(costs))) {
        return false;
    }
    epsa_kernels_of(run)->exponentiate(k, epsa_pair_count(costs));
    epsa_exact_sum offset = {0};
    double size = 0;
    for (int64_t l = 0; l < count; l++) {
        epsa_add_exactly(&offset, u[l]);
        /* A potential that equals its edit is exact, however large. */
        size = u[l] == edits[l] ? size : epsa_max(fabs(u[l]), size);
        edits[l] =
            epsa_clamp(exp(sign * (u[l] - edits[l]) / temperature), EPSA_LEAST_EDIT_WEIGHT, 1);
    }
    weights->offset = epsa_rounded_sum(&offset);
    weights->unit = sign * temperature;
    weights->least_temperature = EPSA_LEAST_RELATIVE_TEMPERATURE * size;
    return isfinite(size) || epsa_fail(run, EPSA_ERROR_INPUT,
                                       "The potentials overflow. Use Inf to forbid a cell, or "
                                       "scale the costs and the temperature down alike.");
}
