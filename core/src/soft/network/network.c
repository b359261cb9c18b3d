#include "soft/network/network.h"

#include <string.h>

#include "problem/sides.h"
#include "soft/network/tuning.h"
#include "structure/breadth_first.h"

/* Numbers the nodes so that neighbours are near in memory, and gives each row its node. */
static void number_nodes(epsa_run *run, const epsa_problem *cells, int32_t *origin,
                         int32_t *node_of_row) {
    const struct epsa_allocation *before = run->allocations;
    int64_t *start = EPSA_NEW(run, int64_t, cells->n + 1);
    int32_t *index = EPSA_NEW(run, int32_t, epsa_pair_count(cells));
    epsa_problem by_row = {.n = cells->m, .m = cells->n, .col_start = start, .row_index = index};
    epsa_order order;
    if (index) {
        epsa_transpose(run, cells, start, index, NULL);
    }
    if (index && epsa_breadth_first(run, cells, &by_row, &order)) {
        memcpy(origin, order.cols, (size_t)cells->m * sizeof *origin);
        memcpy(origin + cells->m, order.rows, (size_t)cells->n * sizeof *origin);
        for (int64_t k = 0; k < cells->n; k++) {
            node_of_row[order.rows[k]] = (int32_t)(cells->m + k);
        }
    }
    epsa_release_since(run, before);
}

/* Arcs of one column would wait for each other to add to its sum, so they are dealt apart. */
static int64_t dealt_place(int64_t k, int64_t arcs) {
    enum { hands = 16, cards = 32, pack = hands * cards };
    int64_t first = k / pack * pack;
    return first + pack > arcs ? k : first + k % cards * hands + k % pack / cards;
}

/* Where each tile's arcs begin. */
static int64_t *place_tiles(epsa_run *run, const epsa_problem *cells, const int32_t *node_of_row) {
    int64_t tiles = ((cells->n + cells->m) >> EPSA_TILE_BITS) + 1;
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, tiles + 1);
    for (int64_t k = 0; start && k < epsa_pair_count(cells) && epsa_tick(run, 10); k++) {
        start[(node_of_row[cells->row_index[k]] >> EPSA_TILE_BITS) + 1]++;
    }
    for (int64_t tile = 0; start && tile < tiles; tile++) {
        start[tile + 1] += start[tile];
    }
    return start;
}

static void list_arcs(epsa_run *run, const epsa_source *source, const int32_t *node_of_row,
                      epsa_network *network) {
    int64_t *next = place_tiles(run, &source->cells, node_of_row);
    for (int32_t a = 0; next && a < network->cols && epsa_tick(run, 100); a++) {
        int64_t j = network->origin[a];
        epsa_line column = epsa_column(&source->cells, j);
        for (int64_t k = 0; k < column.count; k++) {
            int64_t i = epsa_line_index(column, k);
            int64_t place = dealt_place(next[node_of_row[i] >> EPSA_TILE_BITS]++, network->arcs);
            network->col[place] = a;
            network->row[place] = node_of_row[i];
            network->cost[place] = epsa_source_cost(source, i, j, column.values[k]);
        }
    }
    epsa_release(run, next);
}

bool epsa_form_network(epsa_run *run, const epsa_source *source, const double *deletion,
                       const double *insertion, epsa_network *network) {
    const epsa_problem *cells = &source->cells;
    int64_t arcs = epsa_pair_count(cells);
    *network = (epsa_network){.cols = cells->m, .nodes = cells->m + cells->n, .arcs = arcs};
    network->col = EPSA_NEW(run, int32_t, arcs);
    network->row = EPSA_NEW(run, int32_t, arcs);
    network->cost = EPSA_NEW(run, double, arcs + network->nodes);
    network->origin = EPSA_NEW(run, int32_t, network->nodes);
    int32_t *node_of_row = EPSA_NEW(run, int32_t, cells->n);
    if (!node_of_row) {
        return false;
    }
    number_nodes(run, cells, network->origin, node_of_row);
    list_arcs(run, source, node_of_row, network);
    for (int64_t a = 0; a < network->nodes && epsa_tick(run, 10); a++) {
        network->cost[arcs + a] = (a < cells->m ? insertion : deletion)[network->origin[a]];
    }
    epsa_release(run, node_of_row);
    return epsa_ok(run);
}
