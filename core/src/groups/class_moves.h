/* For each two classes, the members of one that may move to the other, cheapest first. The last
 * class is that of the members who have no partner. */
#ifndef EPSA_CLASS_MOVES_H
#define EPSA_CLASS_MOVES_H

#include "groups/grouping.h"
#include "problem/sides.h"

/* The parts are compared in turn, so that none has to outweigh another by its size. */
typedef struct epsa_ranked_cost {
    int64_t priority;
    double cost;
} epsa_ranked_cost;

static inline bool epsa_is_cheaper(epsa_ranked_cost a, epsa_ranked_cost b) {
    return a.priority != b.priority ? a.priority < b.priority : a.cost < b.cost;
}

typedef struct epsa_move {
    double cost;
    int32_t priority, member; /* the second is -1 for no move */
} epsa_move;

typedef struct epsa_class_moves {
    epsa_side members; /* whose lines are over the classes */
    const epsa_group_side *bounds;
    double sign;
    double margin; /* by which each pair is dearer */
    int32_t nowhere;
    int32_t *class_of;
    epsa_move *own; /* each member's present choice */
    struct epsa_class_ring *rings;
    epsa_move *best; /* [(nowhere + 1)^2] from each class to each */
    struct epsa_move_heap *heaps;
    epsa_move *pool;
    int64_t used, room;
} epsa_class_moves;

/* Going without a wanted partner outranks any difference of one in the number of pairs. */
enum { EPSA_PRIORITY_OF_NEED = 2 };

/* The first five fields must be set. Puts each member in its cheapest class. */
bool epsa_open_moves(epsa_run *run, epsa_class_moves *moves);
void epsa_move_member(epsa_run *run, epsa_class_moves *moves, int32_t member, int32_t target);

#endif
