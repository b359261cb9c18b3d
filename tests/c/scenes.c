#include "scenes.h"

typedef enum { CONTINUOUS, ROUNDED, LATTICE, BINARY, ZERO_INFLATED, COLUMN_KINDS } column_kind;

static double draw_value(column_kind kind, double steps, double shift) {
    double bell = draw() + draw() + draw() + shift;
    const double values[] = {bell, round(steps * bell) / steps, draw_below(4) + round(shift),
                             draw() < 0.3 + shift / 4, draw() < 0.6 ? 0 : round(steps * exp(bell))};
    return kind == ZERO_INFLATED ? values[kind] / steps : values[kind];
}

static void copy_point(double *at, int count, int dim, int to, int from) {
    for (int d = 0; d < dim; d++) {
        at[to + d * count] = at[from + d * count];
    }
}

/* The first n points are the rows. */
static double *draw_coordinates(int n, int m, int dim, bool ordinary) {
    static const double outliers[] = {-99, 9999, 999999999, 1e-9, 1e60};
    int count = n + m;
    double *at = scratch((int64_t)count * dim, sizeof *at);
    double steps = pow(10, draw_below(3));
    double origin = draw_below(6) ? 0 : 1e7;
    int shared_kind = draw_below(2 * COLUMN_KINDS);
    for (int d = 0; d < dim; d++) {
        int kind = shared_kind < COLUMN_KINDS ? shared_kind : draw_below(COLUMN_KINDS);
        double shift = draw_below(3) ? 0 : 2 * draw();
        for (int k = 0; k < count; k++) {
            at[k + d * count] = origin + draw_value(kind, steps, k < n ? shift : 0);
        }
    }
    int distinct = draw_below(4) ? count : 1 + draw_below(1 + count / 4);
    for (int k = 0; distinct < count && k < count; k++) {
        int first = k < n ? 0 : n;
        copy_point(at, count, dim, k, first + (k - first) % distinct);
    }
    for (int left = ordinary || count == 0 || draw_below(4) ? 0 : 1 + draw_below(3); left > 0;
         left--) {
        at[draw_below(count * dim)] = outliers[draw_below(COUNT(outliers))];
    }
    return at;
}

static const double *some_points(const double *at, int total, int dim, int first, int count) {
    double *own = scratch((int64_t)count * dim, sizeof *own);
    for (int k = 0; k < count * dim; k++) {
        own[k] = at[first + k % count + k / count * total];
    }
    return own;
}

/* With each gap narrowed by so many roundings of its ends. */
static double plain_distance(const epsa_points *p, int n, int m, int i, int j, double roundings) {
    double total = 0;
    for (int k = 0; k < p->dim; k++) {
        double a = p->x[i + k * n];
        double b = p->y[j + k * m];
        double gap = fmax(fabs(a - b) - roundings * 0x1p-52 * (fabs(a) + fabs(b)), 0);
        total += p->metric == EPSA_MANHATTAN ? gap : gap * gap;
    }
    return p->metric == EPSA_EUCLIDEAN ? sqrt(total) : total;
}

double plain_cost(const epsa_points *p, int n, int m, int i, int j) {
    double radius =
        fmin(p->x_radius ? p->x_radius[i] : INFINITY, p->y_radius ? p->y_radius[j] : INFINITY);
    bool far = plain_distance(p, n, m, i, j, 1) >
               fmin(p->radius, radius) * (1 + (double)(p->dim + 2) * 0x1p-52);
    for (int c = 0; c < p->caliper_count; c++) {
        epsa_points line = {.dim = 1,
                            .x = p->x_caliper + c * n,
                            .y = p->y_caliper + c * m,
                            .metric = EPSA_MANHATTAN};
        far |= plain_distance(&line, n, m, i, j, 1) > p->caliper[c] * (1 + 3 * 0x1p-52);
    }
    return far || (p->x_block && p->x_block[i] != p->y_block[j]) ? INFINITY
                                                                 : plain_distance(p, n, m, i, j, 0);
}

static void draw_edits(table t, bool ordinary) {
    static const double levels[] = {0, 0.3, 1, 3, 40, -0.5, 1e9, 1e30, 1e300, INFINITY, INFINITY};
    for (int side = 0; side < 2; side++) {
        double level = levels[draw_below(ordinary ? 5 : COUNT(levels))];
        int kind = draw_below(6);
        for (int k = 0; k < (side ? t.m : t.n); k++) {
            double edit = kind == 0 ? level * (0.5 + draw()) : level;
            bool odd = kind == 1 && !ordinary && draw_below(6) == 0;
            *(side ? &AT(t, t.n, k) : &AT(t, k, t.m)) =
                odd ? levels[draw_below(COUNT(levels))] : edit;
        }
    }
}

static scene scene_of(const epsa_points *points, int n, int m) {
    scene s = {scratch(1, sizeof *points), .t = new_table(n, m)};
    *s.points = *points;
    for (int j = 0; j < m; j++) {
        for (int i = 0; i < n; i++) {
            AT(s.t, i, j) = plain_cost(points, n, m, i, j);
        }
    }
    s.problem = s.t.problem;
    s.problem.values = NULL;
    s.problem.points = s.points;
    return s;
}

scene draw_scene(int most, bool ordinary) {
    static const int dims[] = {1, 1, 2, 2, 2, 3, 5, 14};
    int n = draw_below(most);
    int m = draw_below(4) ? draw_below(most) : n;
    int dim = dims[draw_below(COUNT(dims))];
    const double *at = draw_coordinates(n, m, dim, ordinary);
    epsa_points points = EPSA_POINTS_INIT;
    points.dim = dim;
    points.x = some_points(at, n + m, dim, 0, n);
    points.y = some_points(at, n + m, dim, n, m);
    points.metric = (epsa_metric)draw_below(3);
    points.radius = draw_below(2) ? INFINITY : round(10 * dim * draw()) / 10;
    if (draw_below(4) == 0) {
        int32_t *labels = scratch(n + m + 1, sizeof *labels);
        for (int k = 0; k < n + m; k++) {
            labels[k] = draw_below(k < n ? 3 : 2 + k % 2) - 1;
        }
        points.x_block = labels;
        points.y_block = labels + n;
    }
    scene s = scene_of(&points, n, m);
    draw_edits(s.t, ordinary);
    return s;
}

scene with_calipers(scene s) {
    static const double calipers[] = {0.3, 1};
    epsa_points points = *s.points;
    int n = s.t.n;
    int m = s.t.m;
    const double *at = draw_coordinates(n, m, 2, true);
    bool on_first = draw_below(3) == 0;
    points.caliper_count = on_first ? 1 : draw_below(3);
    points.caliper = calipers;
    points.x_caliper = on_first ? points.x : some_points(at, n + m, 2, 0, n);
    points.y_caliper = on_first ? points.y : some_points(at, n + m, 2, n, m);
    double *radius =
        points.caliper_count == 0 || draw_below(4) == 0 ? scratch(n, sizeof *radius) : NULL;
    for (int i = 0; radius && i < n; i++) {
        radius[i] = draw_below(5) ? round(10 * (double)points.dim * draw()) / 10 : INFINITY;
    }
    points.x_radius = radius;
    scene limited = scene_of(&points, n, m);
    for (int k = 0; k < n + m; k++) {
        *(k < n ? &AT(limited.t, k, m) : &AT(limited.t, n, k - n)) =
            k < n ? AT(s.t, k, m) : AT(s.t, n, k - n);
    }
    return limited;
}

scene transposed_scene(scene s) {
    epsa_points points = *s.points;
    points.x = s.points->y;
    points.y = s.points->x;
    points.x_block = s.points->y_block;
    points.y_block = s.points->x_block;
    points.x_caliper = s.points->y_caliper;
    points.y_caliper = s.points->x_caliper;
    points.x_radius = s.points->y_radius;
    points.y_radius = s.points->x_radius;
    scene turned = scene_of(&points, s.t.m, s.t.n);
    for (int j = 0; j <= s.t.m; j++) {
        for (int i = 0; i <= s.t.n; i++) {
            AT(turned.t, j, i) = AT(s.t, i, j);
        }
    }
    return turned;
}
