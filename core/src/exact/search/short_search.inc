/* On short lines of a matrix, relaxing a whole line and finding its nearest without a branch is
 * quicker than any heap. Each step settles an element. */
static inline void search_short_lines(solver *s, search *path, int32_t root) {
    side *other = path->other;
    epsa_short_search lines;
    memcpy(lines.potential, other->potential, (size_t)other->count * sizeof(double));
    double distance = 0;
    for (int32_t k = root;;) {
        double base = arrive(s, path, k, distance);
        if (!(distance < path->length) || !(path->own->opened || open_side(s, path->own))) {
            return;
        }
        int32_t to = epsa_kernels_of(s->run)->nearest(&lines, matrix_line(s, path->own, k).values,
                                                      other->count, s->sign, base, k, k == root);
        distance = lines.distance[to];
        if (!(distance < path->length)) {
            return;
        }
        s->previous[to] = (int32_t)lines.previous[to];
        k = other->partner[to];
        if (k < 0) {
            path->length = distance;
            path->last = s->previous[to];
            path->choice = to;
            return;
        }
        lines.distance[to] = INFINITY;
        lines.potential[to] = -INFINITY;
    }
}
