/* A member that has left stays in its old heaps until it comes to the top, or they need the room.
 */
#include "groups/class_moves.h"

#include <string.h>

typedef struct epsa_move_heap {
    int64_t first; /* in the pool */
    int32_t size, room;
} heap;

static inline bool precedes(epsa_move a, epsa_move b) {
    return a.priority != b.priority ? a.priority < b.priority : a.cost < b.cost;
}

/* The member's choice at place k of its line, and after those, of no partner. */
static inline int32_t choice_at(const epsa_class_moves *s, int32_t member, epsa_line line,
                                int64_t k, epsa_move *choice) {
    if (k == line.count) {
        *choice = (epsa_move){0, s->bounds->least[member] > 0 ? EPSA_PRIORITY_OF_NEED : 0, member};
        return s->nowhere;
    }
    *choice = (epsa_move){s->sign * epsa_line_value(line, k) + s->margin, 0, member};
    return choice->cost < INFINITY && s->bounds->most[member] > 0 ? epsa_listed_index(line, k) : -1;
}

static void sink(epsa_move *entries, int64_t size, int64_t at) {
    epsa_move moving = entries[at];
    for (int64_t child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
        child += child + 1 < size && precedes(entries[child + 1], entries[child]);
        if (!precedes(entries[child], moving)) {
            break;
        }
        entries[at] = entries[child];
    }
    entries[at] = moving;
}

static void make_room(epsa_run *run, epsa_class_moves *s, heap *h, int32_t from) {
    int32_t kept = 0;
    for (int32_t k = 0; k < h->size; k++) {
        s->pool[h->first + kept] = s->pool[h->first + k];
        kept += s->class_of[s->pool[h->first + k].member] == from;
    }
    for (int32_t k = (h->size = kept) / 2; k-- > 0;) {
        sink(s->pool + h->first, kept, k);
    }
    if (4 * (int64_t)kept < 3 * (int64_t)h->room) {
        return;
    }
    h->room = (int32_t)epsa_min_int(2 * (int64_t)h->room + 4, INT32_MAX);
    if (s->used + h->room > s->room) {
        s->room = (s->used + h->room) * 3 / 2;
        s->pool = epsa_resize(run, s->pool, s->room, sizeof *s->pool);
    }
    if (s->pool) {
        memcpy(s->pool + s->used, s->pool + h->first, (size_t)kept * sizeof *s->pool);
    }
    h->first = s->used;
    s->used += h->room;
}

static void enter_class(epsa_run *run, epsa_class_moves *s, int32_t member) {
    epsa_line line = epsa_side_line(&s->members, member);
    int32_t from = s->class_of[member];
    epsa_move own;
    choice_at(s, member, line, from == s->nowhere ? line.count : epsa_find_pair(line, from), &own);
    for (int64_t k = 0; k <= line.count; k++) {
        epsa_move move;
        int32_t to = choice_at(s, member, line, k, &move);
        if (to < 0 || to == from) {
            continue;
        }
        int64_t arc = (int64_t)from * (s->nowhere + 1) + to;
        heap *h = &s->heaps[arc];
        if (h->size == h->room) {
            make_room(run, s, h, from);
        }
        if (!s->pool || !epsa_ok(run)) {
            return;
        }
        move = (epsa_move){move.cost - own.cost, move.priority - own.priority, member};
        epsa_move *entries = s->pool + h->first;
        int64_t at = h->size++;
        for (; at > 0 && precedes(move, entries[(at - 1) / 2]); at = (at - 1) / 2) {
            entries[at] = entries[(at - 1) / 2];
        }
        entries[at] = move;
        s->best[arc] = entries[0];
    }
}

void epsa_move_member(epsa_run *run, epsa_class_moves *s, int32_t member, int32_t to) {
    int32_t from = s->class_of[member];
    int64_t first_arc = (int64_t)from * (s->nowhere + 1);
    s->class_of[member] = to;
    for (int64_t arc = first_arc; arc <= first_arc + s->nowhere && epsa_ok(run); arc++) {
        heap *h = &s->heaps[arc];
        while (s->best[arc].member >= 0 &&
               (s->best[arc].member == member || s->class_of[s->best[arc].member] != from)) {
            epsa_move *entries = s->pool + h->first;
            entries[0] = entries[--h->size];
            sink(entries, h->size, 0);
            s->best[arc] = h->size > 0 ? entries[0] : (epsa_move){0, 0, -1};
        }
    }
    enter_class(run, s, member);
    epsa_tick(run, 20 * (int64_t)s->nowhere);
}

static int32_t cheapest_class(const epsa_class_moves *s, int32_t member) {
    epsa_line line = epsa_side_line(&s->members, member);
    epsa_move best;
    int32_t found = choice_at(s, member, line, line.count, &best);
    for (int64_t k = 0; k < line.count; k++) {
        epsa_move choice;
        int32_t to = choice_at(s, member, line, k, &choice);
        if (to >= 0 && precedes(choice, best)) {
            best = choice;
            found = to;
        }
    }
    return found;
}

bool epsa_open_moves(epsa_run *run, epsa_class_moves *s) {
    int64_t count = s->bounds->count;
    int64_t width = s->nowhere + 1;
    s->class_of = EPSA_NEW(run, int32_t, count);
    s->best = EPSA_NEW(run, epsa_move, width * width);
    s->heaps = EPSA_NEW_ZERO(run, heap, width * width);
    if (!s->class_of || !s->best || !s->heaps) {
        return false;
    }
    for (int32_t member = 0; member < count && epsa_tick(run, width); member++) {
        epsa_line line = epsa_side_line(&s->members, member);
        heap *heaps = s->heaps + (s->class_of[member] = cheapest_class(s, member)) * width;
        for (int64_t k = 0; k <= line.count; k++) {
            heaps[k < line.count ? epsa_line_index(line, k) : s->nowhere].room++;
        }
    }
    for (int64_t arc = 0; arc < width * width; arc++) {
        s->best[arc] = (epsa_move){0, 0, -1};
        s->heaps[arc].first = s->used;
        s->used += s->heaps[arc].room += s->heaps[arc].room / 8;
    }
    s->pool = EPSA_NEW(run, epsa_move, s->room = 2 * s->used + 1);
    for (int32_t member = 0; member < count && epsa_tick(run, 20 * width); member++) {
        enter_class(run, s, member);
    }
    return epsa_ok(run);
}
