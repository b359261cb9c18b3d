/* All that a search asks of a problem, whatever its form.
 *
 *                  likely_pairs                    relax_further
 *   matrix         a shortlist, or the whole line  the segments in reach, or the whole line
 *   listed pairs   the list                        never needed
 *   points         a shortlist from tree or tiles  the pairs in reach, from the tree */

/* Makes a side's pairs readable. Many problems never read their rows. */
static bool open_side(solver *s, side *own) {
    const epsa_problem *problem = s->job->problem;
    if (own->opened) {
        return epsa_ok(s->run);
    }
    own->opened = true;
    if (epsa_is_points(problem)) {
        own->list_width = open_point_lines(s, own);
    } else if (!problem->col_start) {
        own->list_width = open_matrix_lines(s, own);
    } else if (own == &s->rows) {
        epsa_row_side(s->run, problem, &own->lines);
    }
    if (own->list_width > 0) {
        own->list_index = EPSA_NEW(s->run, int32_t, own->count * own->list_width);
        own->list_value = EPSA_NEW(s->run, double, own->count * own->list_width);
        own->list_bound = EPSA_NEW(s->run, number, own->count);
        own->list_length = EPSA_NEW(s->run, int8_t, own->count);
        forget_shortlists(own);
    }
    return epsa_ok(s->run);
}

static inline epsa_line likely_pairs(solver *s, side *own, int64_t k) {
    if (!own->list_length) {
        return matrix_line(s, own, k);
    }
    if (own->list_length[k] == NO_SHORTLIST && own->near) {
        list_point(s, own, (int32_t)k);
    } else if (own->list_length[k] == NO_SHORTLIST) {
        list_matrix_line(s, own, k);
    }
    return (epsa_line){own->list_value + k * own->list_width, 1,
                       own->list_index + k * own->list_width, own->list_length[k]};
}

static inline number unlisted_bound(const side *own, int64_t k) {
    return own->list_length ? own->list_bound[k] : highest();
}

/* A tree makes a new list about as quickly as it looks further, and later searches gain by it. */
static inline bool renew_if_stale(solver *s, side *own, int32_t k) {
    bool stale = own->near && own->listed_for[k] != s->root;
    if (stale) {
        list_point(s, own, k);
    }
    return stale;
}

/* Relaxes at least those pairs of `k` that lie at most `farthest` from the root and could shorten
 * the path. Returns how far the nearest of the rest may be. */
BY_VALUE number relax_further(solver *s, search *path, int32_t k, number base, number farthest) {
    return path->own->near ? relax_point_line(s, path, k, base, farthest)
                           : relax_matrix_line(s, path, k, base, farthest);
}

/* The highest potential that the element's pairs are known to allow. */
static number least_reduced_cost(solver *s, side *own, int64_t k) {
    epsa_line line = likely_pairs(s, own, k);
    number least = unlisted_bound(own, k);
    for (int64_t at = 0; at < line.count; at++) {
        if (NUMBER_IS_DOUBLE || is_allowed(s, line.values[at])) {
            least = lesser(subtract(cost_of(s, line.values[at]),
                                    own->other->potential[epsa_line_index(line, at)]),
                           least);
        }
    }
    return least;
}
