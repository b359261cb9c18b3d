/* Each point's best few partners, by cost less the partner's potential. */
#ifndef EPSA_POINT_LISTS_H
#define EPSA_POINT_LISTS_H

#include "structure/kd_tree.h"

typedef struct epsa_point_source {
    epsa_point_set own;
    epsa_kd_tree other;
    int width;           /* of a list */
    double slack;        /* a list may miss pairs that are better than its last by less than this */
    int64_t refitted_at; /* the effort of the tree when its planes were last fitted */
    double *noted;       /* in a crowd: the other side's potentials before they rose */
    double *from;        /* the coordinates of one own point */
    /* In many dimensions: both sides' centred coordinates, minus their squared norms, and a tile of
     * products with a line of Inf after it. Otherwise NULL. */
    double *centred, *norms, *tile;
} epsa_point_source;

typedef struct epsa_point_list {
    int32_t point;
    int length;       /* of the earlier list that is there, if any, and then of the new one */
    int32_t *partner; /* the caller's room, as is `cost` */
    double *cost;
    double bound; /* every other pair's cost - potential is at least this */
} epsa_point_list;

/* For the lists of the rows, or of the columns. `potential` is the other side's, and only falls. */
bool epsa_open_point_source(epsa_run *run, const epsa_problem *problem, bool of_rows, bool crowded,
                            const double *potential, epsa_point_source *source);

/* Bounds the potentials afresh, with planes. */
void epsa_refit_source(epsa_run *run, epsa_point_source *source);

/* The best pairs below `limit`. */
void epsa_list_from_tree(epsa_run *run, epsa_point_source *source, double limit,
                         epsa_point_list *list);

/* At most EPSA_TILE_POINTS lists at once, from products of matrices. Needs `tile`. */
void epsa_lists_from_tiles(epsa_run *run, epsa_point_source *source, epsa_point_list *lists,
                           int64_t count);

#endif
