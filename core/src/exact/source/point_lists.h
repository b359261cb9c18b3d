/* Each point's best few partners, by cost less the partner's potential. */
#ifndef EPSA_POINT_LISTS_H
#define EPSA_POINT_LISTS_H

#include "structure/kd_tree.h"

typedef struct epsa_point_source {
    epsa_point_set own;
    epsa_kd_tree other;
    int width;    /* of a list */
    double *from; /* the coordinates of one own point */
    /* In many dimensions: both sides' centred coordinates, minus their squared norms, and a tile of
     * products with a line of Inf after it. Otherwise NULL. */
    double *centred, *norms, *tile;
} epsa_point_source;

typedef struct epsa_point_list {
    int32_t point;
    int32_t *partner; /* the caller's room, as is `cost` */
    double *cost;
    int length;
    double bound; /* every other pair's cost - potential is at least this */
} epsa_point_list;

/* For the lists of the rows, or of the columns. `potential` is the other side's, and only falls. */
bool epsa_open_point_source(epsa_run *run, const epsa_problem *problem, bool of_rows,
                            const double *potential, epsa_point_source *source);

/* The best pairs below `limit`. */
void epsa_list_from_tree(epsa_run *run, epsa_point_source *source, double limit,
                         epsa_point_list *list);

/* At most EPSA_TILE_POINTS lists at once, from products of matrices. Needs `tile`. */
void epsa_lists_from_tiles(epsa_run *run, epsa_point_source *source, epsa_point_list *lists,
                           int64_t count);

#endif
