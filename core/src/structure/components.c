/* Components of the graph whose nodes are the rows, then the columns, then one node for all edits.
 * Every allowed cell is an arc from its column to its row, and each cell of one assignment is also
 * an arc back. Any other assignment differs from that one by cycles. */
#include "structure/components.h"

#include "runtime/memory.h"
#include "structure/union_find.h"

typedef struct {
    const epsa_problem *problem;
    const epsa_support *support;
    double forbidden;
} graph;

/* The head of the next arc out of `node`, or -1. `cursor` starts at 0. */
static int64_t next_arc(const graph *g, int64_t node, int32_t *cursor) {
    const epsa_problem *problem = g->problem;
    int64_t n = problem->n;
    int64_t edits = n + problem->m;
    if (node < n) {
        int32_t partner = g->support->row_to_col[node];
        return (*cursor)++ > 0 ? -1 : (partner < 0 ? edits : n + partner);
    }
    if (node == edits) {
        while (*cursor < edits) {
            int64_t k = (*cursor)++;
            if (k < n ? epsa_deletion(problem, k) != g->forbidden
                      : g->support->col_to_row[k - n] < 0) {
                return k;
            }
        }
        return -1;
    }
    epsa_line column = epsa_column(problem, node - n);
    while (*cursor < column.count) {
        int64_t k = (*cursor)++;
        if (column.values[k] != g->forbidden) {
            return epsa_line_index(column, k);
        }
    }
    bool insertable = epsa_insertion(problem, node - n) != g->forbidden;
    return (*cursor)++ == column.count && insertable ? edits : -1;
}

/* Tarjan's algorithm, without recursion. */
bool epsa_strong_components(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                            const epsa_support *support, epsa_labels *labels) {
    graph g = {problem, support, epsa_forbidden(meaning)};
    int64_t nodes = problem->n + problem->m + 1;
    int32_t *label = EPSA_NEW(run, int32_t, nodes);
    int32_t *space = EPSA_NEW_ZERO(run, int32_t, 5 * nodes);
    if (!space) {
        return false;
    }
    int32_t *order = space; /* 0 until reached, INT32_MAX once labelled */
    int32_t *low = space + nodes;
    int32_t *cursor = space + 2 * nodes;
    int32_t *path = space + 3 * nodes;
    int32_t *pending = space + 4 * nodes;
    int32_t reached = 0;
    int32_t count = 0;
    int64_t waiting = 0;
    for (int32_t root = 0; root < nodes && epsa_ok(run); root++) {
        int64_t depth = order[root] ? -1 : 0;
        path[0] = root;
        while (depth >= 0 && epsa_tick(run, 2)) {
            int32_t node = path[depth];
            if (!order[node]) {
                order[node] = low[node] = ++reached;
                pending[waiting++] = node;
            }
            int64_t head = next_arc(&g, node, &cursor[node]);
            if (head >= 0 && !order[head]) {
                path[++depth] = (int32_t)head;
            } else if (head >= 0) {
                low[node] = (int32_t)epsa_min_int(low[node], order[head]);
            } else if (low[node] < order[node]) {
                depth--;
                low[path[depth]] = (int32_t)epsa_min_int(low[path[depth]], low[node]);
            } else {
                do {
                    label[pending[--waiting]] = count;
                    order[pending[waiting]] = INT32_MAX;
                } while (pending[waiting] != node);
                count++;
                depth--;
            }
        }
    }
    epsa_release(run, space);
    *labels = (epsa_labels){label, label + problem->n, epsa_ok(run) ? label[nodes - 1] : 0, count};
    return epsa_ok(run);
}

int64_t epsa_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        const epsa_labels *components, int64_t capacity, int32_t *rows,
                        int32_t *cols) {
    double forbidden = epsa_forbidden(meaning);
    epsa_line deletions = {problem->deletion, problem->deletion_stride, NULL, problem->n};
    int64_t count = 0;
    for (int64_t j = 0; j <= problem->m && components->count > 1; j++) {
        bool inner = j < problem->m;
        epsa_line line = inner ? epsa_column(problem, j) : deletions;
        int32_t label = inner ? components->col[j] : components->edits;
        for (int64_t k = 0; k < line.count + inner; k++) {
            bool insertion = k == line.count;
            int64_t i = insertion ? problem->n : epsa_line_index(line, k);
            if ((insertion ? components->edits : components->row[i]) == label ||
                (insertion ? epsa_insertion(problem, j) : epsa_line_value(line, k)) == forbidden) {
                continue;
            }
            if (count < capacity) {
                rows[count] = (int32_t)i;
                cols[count] = (int32_t)j;
            }
            count++;
        }
        if (!epsa_tick(run, line.count)) {
            break;
        }
    }
    return count;
}

bool epsa_connected_components(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                               epsa_labels *labels) {
    double forbidden = epsa_forbidden(meaning);
    int64_t nodes = problem->n + problem->m;
    int32_t *parent = EPSA_NEW(run, int32_t, nodes);
    if (!parent) {
        return false;
    }
    for (int32_t node = 0; node < nodes; node++) {
        parent[node] = node;
    }
    int64_t row_groups = problem->n;
    for (int64_t j = 0; j < problem->m; j++) {
        epsa_line column = epsa_column(problem, j);
        bool attached = false;
        /* Once the rows are all connected, one pair settles a column. */
        for (int64_t k = 0; k < column.count && !(attached && row_groups == 1); k++) {
            if (column.values[k] != forbidden &&
                epsa_join(parent, (int32_t)epsa_line_index(column, k), (int32_t)(problem->n + j))) {
                row_groups -= attached;
                attached = true;
            }
        }
        if (!epsa_tick(run, column.count)) {
            return false;
        }
    }
    /* A parent precedes its child, so it already holds its label. */
    int32_t count = 0;
    for (int32_t node = 0; node < nodes; node++) {
        parent[node] = parent[node] == node ? count++ : parent[parent[node]];
    }
    *labels = (epsa_labels){parent, parent + problem->n, -1, count};
    return true;
}
