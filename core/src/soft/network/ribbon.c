#include "soft/network/ribbon.h"

#include <stdlib.h>
#include <string.h>

#include "problem/sides.h"
#include "runtime/radix_sort.h"
#include "runtime/strategy.h"
#include "soft/network/tuning.h"
#include "structure/breadth_first.h"

bool epsa_do_looks_thin(epsa_matrix *matrix) {
    const struct epsa_allocation *before = matrix->run->allocations;
    epsa_side rows;
    epsa_order order;
    bool thin = epsa_row_side(matrix->run, &matrix->source.cells, &rows) &&
                epsa_breadth_first(matrix->run, &matrix->source.cells, &rows.cells, &order) &&
                2 * order.widest <= EPSA_WIDEST_RIBBON;
    epsa_release_since(matrix->run, before);
    return thin;
}

/* The columns are in breadth-first order already. Each row goes in the middle of its own. Returns
 * how many columns the widest row spans. */
static double find_middles(const epsa_network *network, double *middle, double *last) {
    double widest = 0;
    for (int64_t a = 0; a < network->nodes; a++) {
        middle[a] = (double)epsa_min_int(a, network->cols);
        last[a] = a < network->cols ? middle[a] : 0;
    }
    for (int64_t k = 0; k < network->arcs; k++) {
        middle[network->row[k]] = epsa_min(network->col[k], middle[network->row[k]]);
        last[network->row[k]] = epsa_max(network->col[k], last[network->row[k]]);
    }
    for (int64_t a = 0; a < network->nodes; a++) {
        widest = epsa_max(last[a] - middle[a], widest);
        middle[a] = last[a] < middle[a] ? -1 : (middle[a] + last[a]) / 2;
    }
    return widest;
}

void epsa_open_ribbon(epsa_run *run, const epsa_network *network, epsa_ribbon *ribbon) {
    int64_t nodes = network->nodes;
    const struct epsa_allocation *before = run->allocations;
    *ribbon = (epsa_ribbon){.place = EPSA_NEW(run, int32_t, 2 * nodes),
                            .work = EPSA_NEW(run, double, 2 * nodes + EPSA_WIDEST_RIBBON)};
    if (ribbon->place && ribbon->work && epsa_tick(run, network->arcs) &&
        find_middles(network, ribbon->work, ribbon->work + nodes) <= 2 * EPSA_WIDEST_RIBBON) {
        int32_t *order = ribbon->place + nodes;
        for (int32_t a = 0; a < nodes; a++) {
            order[a] = a;
        }
        epsa_sort_by_keys(run, ribbon->work, order, nodes);
        for (int32_t k = 0; k < nodes; k++) {
            ribbon->place[order[k]] = k;
        }
        for (int64_t k = 0; k < network->arcs && epsa_ok(run); k++) {
            ribbon->width =
                epsa_max_int(abs(ribbon->place[network->row[k]] - ribbon->place[network->col[k]]),
                             ribbon->width);
        }
    }
    if (ribbon->width > 0 && ribbon->width <= EPSA_WIDEST_RIBBON &&
        epsa_favours(run, EPSA_BY_RIBBON, true)) {
        ribbon->band = EPSA_NEW(run, double, (nodes + ribbon->width) * (ribbon->width + 1));
    } else {
        ribbon->width = 0;
        epsa_release_since(run, before);
    }
}

/* Joins the node's neighbours to each other and to the ground. Nothing is subtracted (Grassmann,
 * Taksar and Heyman 1985). Leaves the inverse of its pivot in the place of its ground. */
static void eliminate(double *own, int64_t width, double *r) {
    double pivot = 0;
    for (int64_t k = 0; k <= width; k++) {
        pivot += own[k];
    }
    double inverse = 1 / pivot;
    for (int64_t k = 1; k <= width; k++) {
        /* Lighter links change nothing, and would soon be subnormal and slow. */
        if (own[k] > 0x1p-100 * pivot) {
            double share = own[k] * inverse;
            double *later = own + k * (width + 1);
            later[0] += share * own[0];
            r[k] += share * r[0];
#pragma omp simd
            for (int64_t l = 1; l <= width - k; l++) {
                later[l] += share * own[k + l];
            }
        }
    }
    own[0] = inverse;
}

void epsa_solve_ribbon(epsa_run *run, const epsa_laplacian *graph, const epsa_ribbon *ribbon,
                       const double *r, double *solution) {
    int64_t width = ribbon->width;
    double *x = memset(ribbon->work, 0, (size_t)(graph->nodes + width) * sizeof *x);
    memset(ribbon->band, 0, (size_t)((graph->nodes + width) * (width + 1)) * sizeof(double));
    for (int64_t a = 0; a < graph->nodes; a++) {
        ribbon->band[ribbon->place[a] * (width + 1)] = graph->ground[a];
        x[ribbon->place[a]] = r[a];
    }
    for (const epsa_link *link = graph->links; link < graph->links + graph->count; link++) {
        int32_t a = ribbon->place[link->low];
        int32_t b = ribbon->place[link->high];
        ribbon->band[epsa_min_int(a, b) * (width + 1) + abs(a - b)] = link->weight;
    }
    for (int64_t k = 0; k < graph->nodes && epsa_tick(run, width * width / 2); k++) {
        eliminate(ribbon->band + k * (width + 1), width, x + k);
    }
    for (int64_t k = graph->nodes; k-- > 0;) {
        const double *own = ribbon->band + k * (width + 1);
        double pull = x[k];
#pragma omp simd reduction(+ : pull)
        for (int64_t l = 1; l <= width; l++) {
            pull += own[l] * x[k + l];
        }
        x[k] = pull * own[0];
    }
    for (int64_t a = 0; a < graph->nodes; a++) {
        solution[a] = x[ribbon->place[a]];
    }
}
