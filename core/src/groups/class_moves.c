/* A heap holds only the cheapest moves, and is refilled with more when it runs out. A member that
 * has left stays in its old heaps until it comes to the top, or they need the room. */
#include "groups/class_moves.h"

#include <string.h>

#include "groups/tuning.h"
#include "runtime/strategy.h"

typedef struct epsa_move_heap {
    epsa_move rest; /* the cheapest that was left out */
    int64_t first;  /* in the pool */
    int32_t size, room, keep;
} heap;

/* The members of a class, and then its head, which comes after all the members. */
typedef struct epsa_class_ring {
    int64_t previous, next;
} ring;

static const epsa_move no_move = {0, INT32_MAX, -1};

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

static void arrange(epsa_move *entries, int64_t size) {
    for (int64_t k = size / 2; k-- > 0;) {
        sink(entries, size, k);
    }
}

/* Leaves out all but the first `keep`, which heapsort puts at the far end. */
static void trim(epsa_move *entries, heap *h) {
    for (int32_t last = h->size - 1; last >= h->size - h->keep; last--) {
        epsa_move first = entries[0];
        entries[0] = entries[last];
        entries[last] = first;
        sink(entries, last, 0);
    }
    h->rest = entries[0];
    memmove(entries, entries + h->size - h->keep, (size_t)h->keep * sizeof *entries);
    arrange(entries, h->size = h->keep);
}

static void make_room(epsa_run *run, epsa_class_moves *s, heap *h, int32_t from) {
    int32_t kept = 0;
    for (int32_t k = 0; k < h->size; k++) {
        s->pool[h->first + kept] = s->pool[h->first + k];
        kept += s->class_of[s->pool[h->first + k].member] == from;
    }
    arrange(s->pool + h->first, h->size = kept);
    if (kept > h->keep) {
        trim(s->pool + h->first, h);
    }
    if (4 * (int64_t)h->size < 3 * (int64_t)h->room) {
        return;
    }
    h->room = (int32_t)epsa_min_int(2 * (int64_t)h->room + 4, INT32_MAX);
    if (s->used + h->room > s->room) {
        s->room = (s->used + h->room) * 3 / 2;
        s->pool = epsa_resize(run, s->pool, s->room, sizeof *s->pool);
    }
    if (s->pool) {
        memcpy(s->pool + s->used, s->pool + h->first, (size_t)h->size * sizeof *s->pool);
    }
    h->first = s->used;
    s->used += h->room;
}

/* Offers the move of a member from its `own` choice to the one at place k. */
static inline void offer(epsa_run *run, epsa_class_moves *s, epsa_move own, epsa_line line,
                         int64_t k) {
    epsa_move move;
    int32_t from = s->class_of[own.member];
    int32_t to = choice_at(s, own.member, line, k, &move);
    if (to < 0 || to == from) {
        return;
    }
    move = (epsa_move){move.cost - own.cost, move.priority - own.priority, own.member};
    int64_t arc = (int64_t)from * (s->nowhere + 1) + to;
    heap *h = &s->heaps[arc];
    if (precedes(move, h->rest) && h->size == h->room && epsa_ok(run)) {
        make_room(run, s, h, from);
        s->best[arc] = s->pool && h->size > 0 ? s->pool[h->first] : no_move;
    }
    if (!precedes(move, h->rest) || !s->pool || !epsa_ok(run)) {
        return;
    }
    epsa_move *entries = s->pool + h->first;
    int64_t at = h->size++;
    for (; at > 0 && precedes(move, entries[(at - 1) / 2]); at = (at - 1) / 2) {
        entries[at] = entries[(at - 1) / 2];
    }
    entries[at] = move;
    s->best[arc] = entries[0];
}

/* -1 if the line does not list the class. */
static int64_t place_of(const epsa_class_moves *s, epsa_line line, int32_t target) {
    return target == s->nowhere ? line.count : epsa_find_pair(line, target);
}

static void enter_class(epsa_run *run, epsa_class_moves *s, int32_t member, int32_t target) {
    epsa_line line = epsa_side_line(&s->members, member);
    ring *head = &s->rings[s->bounds->count + target];
    s->class_of[member] = target;
    s->rings[member] = (ring){s->rings[head->next].previous, head->next};
    s->rings[head->next].previous = member;
    head->next = member;
    choice_at(s, member, line, place_of(s, line, target), &s->own[member]);
    for (int64_t k = 0; k <= line.count; k++) {
        offer(run, s, s->own[member], line, k);
    }
    epsa_tick(run, 10 * line.count);
}

static void refill(epsa_run *run, epsa_class_moves *s, heap *h, int32_t from, int32_t to) {
    h->keep = (int32_t)epsa_min_int(EPSA_KEPT_MOVES_GROWTH * (int64_t)h->keep, INT32_MAX);
    h->rest = no_move;
    for (int64_t member = s->rings[s->bounds->count + from].next;
         member < s->bounds->count && epsa_tick(run, 20); member = s->rings[member].next) {
        epsa_line line = epsa_side_line(&s->members, member);
        int64_t k = place_of(s, line, to);
        if (k >= 0) {
            offer(run, s, s->own[member], line, k);
        }
    }
}

void epsa_move_member(epsa_run *run, epsa_class_moves *s, int32_t member, int32_t target) {
    int32_t from = s->class_of[member];
    ring left = s->rings[member];
    s->rings[left.previous].next = left.next;
    s->rings[left.next].previous = left.previous;
    enter_class(run, s, member, target);
    for (int32_t to = 0; to <= s->nowhere && epsa_tick(run, 1); to++) {
        int64_t arc = (int64_t)from * (s->nowhere + 1) + to;
        if (s->best[arc].member != member) {
            continue;
        }
        heap *h = &s->heaps[arc];
        epsa_move *entries = s->pool + h->first;
        while (h->size > 0 && s->class_of[entries[0].member] != from) {
            entries[0] = entries[--h->size];
            sink(entries, h->size, 0);
        }
        s->best[arc] = h->size > 0 ? entries[0] : no_move;
        if (h->size == 0 && h->rest.member >= 0) {
            refill(run, s, h, from, to);
        }
    }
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
    s->own = EPSA_NEW(run, epsa_move, count);
    s->rings = EPSA_NEW(run, ring, count + width);
    s->best = EPSA_NEW(run, epsa_move, width * width);
    s->heaps = EPSA_NEW(run, heap, width * width);
    s->pool = EPSA_NEW(run, epsa_move, s->room = count);
    if (!epsa_ok(run)) {
        return false;
    }
    for (int64_t head = count; head < count + width; head++) {
        s->rings[head] = (ring){head, head};
    }
    for (int64_t arc = 0; arc < width * width; arc++) {
        s->best[arc] = no_move;
        s->heaps[arc] = (heap){no_move, .keep = (int32_t)epsa_scaled(run, EPSA_KEPT_MOVES)};
    }
    for (int32_t member = 0; member < count && epsa_ok(run); member++) {
        enter_class(run, s, member, cheapest_class(s, member));
    }
    return epsa_ok(run);
}
