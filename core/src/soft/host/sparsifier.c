/* Chooses the edges to factor. Kruskal's algorithm runs over the weights in octaves, heaviest
 * first, and keeps a maximum spanning forest. It also keeps an edge unless far heavier ones already
 * join its ends, which a tree alone would serve badly. */
#include "soft/host/sparsifier.h"

#include <string.h>

#include "runtime/random.h"
#include "soft/host/truncation.h"
#include "soft/tuning.h"
#include "structure/union_find.h"

enum { OCTAVES = 64 };

typedef struct {
    int32_t row, col;
    float weight;
} candidate;

static int octave_of(double weight) {
    uint64_t bits = 0;
    memcpy(&bits, &weight, sizeof bits);
    return (int)epsa_max_int(0, 1023 - (int64_t)(bits >> 52));
}

/* Counts each octave in `place`, or with `sorted` files each edge there and moves `place` on. */
static void visit_edges(epsa_matrix *matrix, const epsa_hessian *hessian, int64_t *place,
                        candidate *sorted) {
    const epsa_matrix *sparse =
        matrix->truncation && !matrix->truncation->thin ? matrix->truncation->sparse : NULL;
    const epsa_source *source = sparse ? &sparse->source : &matrix->source;
    epsa_gibbs gibbs = hessian->gibbs;
    gibbs.temperature = sparse ? 0 : gibbs.temperature;
    for (int64_t j = 0; j < source->cells.m; j++) {
        epsa_line column = epsa_column(&source->cells, j);
        for (int64_t k = 0; k < column.count; k++) {
            int64_t i = epsa_line_index(column, k);
            double weight = epsa_kernel_entry(source, &gibbs, i, j, column.values[k]) *
                            hessian->x[i] * hessian->y[j];
            int octave = octave_of(weight);
            if (weight > EPSA_LIGHTEST_EDGE * hessian->damping[i] && octave < OCTAVES) {
                if (sorted) {
                    sorted[place[octave]] =
                        (candidate){(int32_t)i, (int32_t)(source->cells.n + j), (float)weight};
                }
                place[octave]++;
            }
        }
        if (!epsa_tick(matrix->run, 10 * column.count)) {
            return;
        }
    }
}

/* Moves the edges to keep to the front, and returns how many. `end` bounds the octaves. */
static int64_t choose_edges(epsa_run *run, candidate *sorted, const int64_t *end, int64_t nodes) {
    const int lag = EPSA_SPARSIFIER_LAG;
    int32_t *forest = EPSA_NEW(run, int32_t, 2 * nodes);
    if (!forest) {
        return 0;
    }
    int32_t *heavier = forest + nodes; /* the forest as it was `lag` octaves ago */
    for (int32_t node = 0; node < nodes; node++) {
        forest[node] = heavier[node] = node;
    }
    uint64_t seed = 1;
    int64_t kept_after[OCTAVES];
    int64_t kept = 0;
    int64_t joined = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
        for (; octave >= lag && joined < kept_after[octave - lag]; joined++) {
            epsa_join(heavier, sorted[joined].row, sorted[joined].col);
        }
        int64_t first = octave > 0 ? end[octave - 1] : 0;
        /* Of a crowded octave, a sample with raised weights serves as well. */
        double crowding =
            epsa_max((double)(end[octave] - first) / (EPSA_EDGES_PER_OCTAVE * (double)nodes), 1);
        for (int64_t k = first; k < end[octave] && epsa_tick(run, 20); k++) {
            candidate edge = sorted[k];
            if (epsa_find_root(heavier, edge.row) == epsa_find_root(heavier, edge.col)) {
                continue;
            }
            if (epsa_join(forest, edge.row, edge.col)) {
                sorted[kept++] = edge;
            } else if (crowding * epsa_random_unit(&seed) < 1) {
                edge.weight *= (float)crowding;
                sorted[kept++] = edge;
            }
        }
        kept_after[octave] = kept;
    }
    epsa_release(run, forest);
    return kept;
}

epsa_edge *epsa_sparsify(epsa_matrix *matrix, const epsa_hessian *hessian, int64_t *count) {
    epsa_run *run = matrix->run;
    int64_t place[OCTAVES + 1] = {0};
    visit_edges(matrix, hessian, place + 1, NULL);
    for (int octave = 0; octave < OCTAVES; octave++) {
        place[octave + 1] += place[octave];
    }
    candidate *sorted = EPSA_NEW(run, candidate, place[OCTAVES]);
    if (!sorted) {
        return NULL;
    }
    visit_edges(matrix, hessian, place, sorted);
    *count = choose_edges(run, sorted, place, matrix->source.cells.n + matrix->source.cells.m);
    *count = epsa_min_int(*count, INT32_MAX / 2);
    epsa_edge *edges = EPSA_NEW(run, epsa_edge, *count);
    for (int64_t k = 0; edges && k < *count; k++) {
        edges[k] = (epsa_edge){{sorted[k].row, sorted[k].col}, {-1, -1}, sorted[k].weight};
    }
    epsa_release(run, sorted);
    return edges;
}
