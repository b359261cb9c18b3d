/* Exact probabilities by a forward and a backward pass over the lines, as in hypothesis management
 * (Maskell, Briers and Wright 2004).
 *
 * A table has a number for each subset of the open elements: those that are used up, by a line or
 * by their own edit. The forward table f holds the weight of all ways to arrive at that subset, and
 * the backward table g that of all ways to finish from it. So a choice has the probability sum(f
 * weight g) over the total. An element opens as the highest bit, either unused or already edited,
 * and closes by keeping the half in which it is used. Nothing is ever subtracted. */
#include "marginals/subsets.h"

#include <string.h>

#include "marginals/tuning.h"
#include "runtime/memory.h"

typedef struct {
    int32_t element[EPSA_MOST_OPEN]; /* by bit */
    int width, first_new;            /* while the line is taken */
    uint32_t closing;                /* the bits that close after it */
    double *f;                       /* before it is taken */
} step;

typedef struct {
    const epsa_problem *weights;
    const epsa_elimination *order;
    const double *line_edit, *element_edit;
    int32_t *left; /* by element: its lines still to come */
    double *plan;
} pass;

static double pair_weight(const pass *p, int32_t l, int32_t e, double place) {
    return p->weights->values[(int64_t)place - (p->order->by_rows ? e : l)];
}

static double *edit_place(const pass *p, bool of_row, int32_t k) {
    return p->plan + (of_row ? epsa_plan_column(p->weights, p->weights->m) + k
                             : epsa_plan_insertion(p->weights, k));
}

static int bit_of(const step *s, int32_t e) {
    int bit = 0;
    while (bit < s->width && s->element[bit] != e) {
        bit++;
    }
    return bit;
}

/* The weight of the choices that use no open element. A private one counts as edited unless taken.
 */
static double private_weight(const pass *p, int32_t l) {
    epsa_line line = epsa_column(&p->order->lines, l);
    double total = p->line_edit[l];
    for (int64_t k = 0; k < line.count; k++) {
        int32_t e = epsa_listed_index(line, k);
        total += p->order->degree[e] == 1
                     ? pair_weight(p, l, e, line.values[k]) / p->element_edit[e]
                     : 0;
    }
    return total;
}

/* to += weight * from, over the subsets without the bit. The caller shifts one of the two by that
 * bit. Returns the sum of with * from there, if `with` is set. */
static inline double add_across(double *restrict to, const double *restrict from,
                                const double *with, double weight, int64_t size, int64_t bit) {
    double sum = 0;
    for (int64_t start = 0; start < size; start += 2 * bit) {
#pragma omp simd reduction(+ : sum)
        for (int64_t at = start; at < start + bit; at++) {
            to[at] += weight * from[at];
            sum += with ? with[at] * from[at] : 0;
        }
    }
    return sum;
}

/* Returns the sum that it divided by. */
static double normalise(double *table, int64_t size) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int64_t at = 0; at < size; at++) {
        sum += table[at];
    }
    double inverse = 1 / sum;
#pragma omp simd
    for (int64_t at = 0; at < size; at++) {
        table[at] *= inverse;
    }
    return sum;
}

/* The subset after this one among those that hold every bit of `fixed`. */
static inline int64_t next_with(int64_t subset, uint32_t fixed) { return (subset + 1) | fixed; }

/* From the table in s->f to that of the next step, in `after`. Returns the logarithm of its scale.
 */
static double step_forward(const pass *p, int32_t l, step *s, double *scratch, double *after) {
    epsa_line line = epsa_column(&p->order->lines, l);
    double log_scale = 0;
    for (int64_t k = 0; k < line.count; k++) {
        int32_t e = epsa_listed_index(line, k);
        if (p->order->degree[e] == 1) {
            log_scale += p->element_edit[e] == 1 ? 0 : log(p->element_edit[e]);
        } else if (p->left[e]-- == p->order->degree[e]) {
            for (int64_t at = 0, half = (int64_t)1 << s->width; at < half; at++) {
                s->f[half + at] = p->element_edit[e] * s->f[at];
            }
            s->element[s->width++] = e;
        }
    }
    int64_t size = (int64_t)1 << s->width;
    double own = private_weight(p, l);
    for (int64_t at = 0; at < size; at++) {
        scratch[at] = own * s->f[at];
    }
    for (int64_t k = 0; k < line.count; k++) {
        int bit = bit_of(s, epsa_listed_index(line, k));
        if (bit < s->width) {
            add_across(scratch + ((int64_t)1 << bit), s->f, NULL,
                       pair_weight(p, l, epsa_listed_index(line, k), line.values[k]), size,
                       (int64_t)1 << bit);
            s->closing |= (uint32_t)(p->left[epsa_listed_index(line, k)] == 0) << bit;
        }
    }
    int64_t kept = 0;
    for (int64_t subset = s->closing; subset < size; subset = next_with(subset, s->closing)) {
        after[kept++] = scratch[subset];
    }
    return log_scale + log(normalise(after, kept));
}

/* A private element is edited unless its line takes it. */
static void settle_line(const pass *p, int32_t l, double edited, double total) {
    epsa_line line = epsa_column(&p->order->lines, l);
    double top = *edit_place(p, p->order->by_rows, l) = edited / total;
    double rest = 0;
    for (int64_t k = 0; k < line.count; k++) {
        double chance = p->plan[(int64_t)line.values[k]] /= total;
        rest += epsa_min(chance, top);
        top = epsa_max(chance, top);
    }
    for (int64_t k = 0; k < line.count; k++) {
        if (p->order->degree[epsa_listed_index(line, k)] == 1) {
            *edit_place(p, !p->order->by_rows, epsa_listed_index(line, k)) =
                rest + (top - p->plan[(int64_t)line.values[k]]);
        }
    }
}

/* Undoes the openings of a step in `g`, and finds how often each of those elements is edited. */
static void settle_opened(const pass *p, const step *s, double *g) {
    for (int bit = s->width - 1; bit >= s->first_new; bit--) {
        int64_t half = (int64_t)1 << bit;
        double edit = p->element_edit[s->element[bit]];
        double edited = 0;
        double total = 0;
#pragma omp simd reduction(+ : edited, total)
        for (int64_t at = 0; at < half; at++) {
            edited += s->f[at] * (edit * g[half + at]);
            g[at] += edit * g[half + at];
            total += s->f[at] * g[at];
        }
        *edit_place(p, !p->order->by_rows, s->element[bit]) = edited / total;
    }
}

/* From the next step's table to this one's, both in `g`. */
static void step_back(const pass *p, int32_t l, const step *s, double *scratch, double *g) {
    epsa_line line = epsa_column(&p->order->lines, l);
    int64_t size = (int64_t)1 << s->width;
    memset(scratch, 0, (size_t)size * sizeof *scratch);
    for (int64_t subset = s->closing, kept = 0; subset < size;
         subset = next_with(subset, s->closing)) {
        scratch[subset] = g[kept++];
    }
    double own = private_weight(p, l);
    double unchanged = 0;
#pragma omp simd reduction(+ : unchanged)
    for (int64_t at = 0; at < size; at++) {
        unchanged += s->f[at] * scratch[at];
        g[at] = own * scratch[at];
    }
    double total = p->line_edit[l] * unchanged;
    for (int64_t k = 0; k < line.count; k++) {
        int32_t e = epsa_listed_index(line, k);
        int bit = bit_of(s, e);
        double weight = pair_weight(p, l, e, line.values[k]);
        total += p->plan[(int64_t)line.values[k]] =
            bit < s->width ? weight * add_across(g, scratch + ((int64_t)1 << bit), s->f, weight,
                                                 size, (int64_t)1 << bit)
                           : weight / p->element_edit[e] * unchanged;
    }
    settle_line(p, l, p->line_edit[l] * unchanged, total);
    settle_opened(p, s, g);
    normalise(g, (int64_t)1 << s->first_new);
}

epsa_inferred epsa_sum_over_subsets(epsa_run *run, const epsa_problem *weights,
                                    const epsa_elimination *order, double *plan) {
    int64_t count = order->lines.m;
    int64_t widest = (int64_t)1 << order->widest;
    epsa_inferred found = {0, 0, 0};
    step *steps = EPSA_NEW(run, step, count + 1);
    double *scratch = EPSA_NEW(run, double, 2 * widest + (int64_t)order->cells + 1);
    pass p = {weights,
              order,
              order->by_rows ? weights->deletion : weights->insertion,
              order->by_rows ? weights->insertion : weights->deletion,
              EPSA_NEW(run, int32_t, order->lines.n),
              plan};
    if (!p.left) {
        return found;
    }
    memcpy(p.left, order->degree, (size_t)order->lines.n * sizeof *p.left);
    memset(plan, 0, (size_t)epsa_plan_length(weights) * sizeof *plan);
    double *g = scratch + widest;
    steps[0] = (step){.f = g + widest};
    steps[0].f[0] = 1;
    int64_t done = 0;
    for (; done < count && epsa_tick(run, 100 + (8 << steps[done].width)); done++) {
        step *s = &steps[done];
        found.log_total += step_forward(&p, order->order[done], s, scratch, g);
        s[1] = (step){.f = s->f + ((int64_t)1 << s->width)};
        for (int bit = 0; bit < s->width; bit++) {
            if (!(s->closing >> bit & 1)) {
                s[1].element[s[1].width++] = s->element[bit];
            }
        }
        s[1].first_new = s[1].width;
        memcpy(s[1].f, g, sizeof *g << s[1].width);
    }
    g[0] = 1;
    for (int64_t at = done - 1; at >= 0 && epsa_tick(run, 100 + (8 << steps[at].width)); at--) {
        step_back(&p, order->order[at], &steps[at], scratch, g);
    }
    return found;
}
