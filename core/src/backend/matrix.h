/* The whole-matrix operations that the scaling solvers need, which each back end fills in.
 * K is the n x m matrix of pairs being scaled: the similarities themselves, or the Gibbs kernel of
 * the costs. Edits never reach a back end: they are O(n + m), and the solvers handle them.
 * Every vector is the host's. A failure is left in the run. */
#ifndef EPSA_MATRIX_H
#define EPSA_MATRIX_H

#include "problem/cells.h"
#include "runtime/memory.h"

/* The input as a back end reads it. */
typedef struct epsa_source {
    epsa_problem cells; /* its edits are contiguous */
    epsa_meaning meaning;
    bool simplify;
} epsa_source;

/* K = exp((u + v - cost) / temperature), where the cost of a similarity is minus its logarithm.
 * With a temperature of 0, K is the similarity as it stands. */
typedef struct epsa_gibbs {
    double *u, *v;
    double temperature;
} epsa_gibbs;

/* One pass: t = K'x; y = 1 / (t + offset), or with a gain y = gain^2 t + offset; ky = K y. */
typedef struct epsa_sweep {
    const double *x, *gain, *offset;
    double *y, *ky;
} epsa_sweep;

typedef enum epsa_pass_kind {
    EPSA_PASS_PLAN,    /* out = X, with its sums and its objective */
    EPSA_PASS_WEIGH,   /* the sums of g X */
    EPSA_PASS_GRADIENT /* out = X (g - alpha - beta), as a derivative by the input */
} epsa_pass_kind;

/* One pass over the pairs of the plan X = diag(x) K diag(y). */
typedef struct epsa_pass {
    epsa_pass_kind kind;
    epsa_gibbs gibbs;
    const double *x, *y;
    const double *g, *alpha, *beta; /* a gradient may have no g, which is then 0 */
    double *out;                    /* laid out like a plan, as g is; may be NULL */
    double *row_sums, *col_sums;
    double objective;
} epsa_pass;

typedef struct epsa_matrix epsa_matrix;

typedef struct epsa_matrix_ops {
    void (*sweep)(epsa_matrix *matrix, const epsa_sweep *sweep);
    void (*pass)(epsa_matrix *matrix, epsa_pass *pass);
    /* u = each row's least cost - v. */
    void (*row_minima)(epsa_matrix *matrix, const double *v, double *u);
    /* Lowers v to each column's least cost - u, and keeps the Gibbs kernel for the sweeps that
     * follow, if it likes in `spare`, which is laid out like a plan or NULL. A pass that writes
     * there ends that. NULL for a sparse back end, whose costs are always truncated instead. */
    void (*exponentiate)(epsa_matrix *matrix, const epsa_gibbs *gibbs, double *spare);
    void (*close)(epsa_matrix *matrix);
} epsa_matrix_ops;

/* Each back end's own struct begins with this one. */
struct epsa_matrix {
    const epsa_matrix_ops *ops;
    epsa_run *run;
    epsa_source source;
    bool exponentiated; /* the kernel that it keeps is the current one */
    epsa_gibbs gibbs;   /* of that kernel, on the CPU for points, which keep nothing else */
    /* The host's aids for low temperatures, whatever the back end. */
    struct epsa_truncation *truncation;
    struct epsa_factor *factor;
};

/* ---- What each operation does to one cell, for every back end ---- */

/* Below this the exponential counts as 0, which keeps slow subnormal numbers out. */
#define EPSA_LEAST_EXPONENT (-650.0)

EPSA_INLINE double epsa_sweep_column(const epsa_sweep *sweep, int64_t j, double dot) {
    double offset = sweep->offset ? sweep->offset[j] : 0;
    return sweep->gain ? sweep->gain[j] * (sweep->gain[j] * dot) + offset : 1 / (dot + offset);
}

/* The value of a pair after any simplification. */
EPSA_INLINE double epsa_source_pair(const epsa_source *source, int64_t i, int64_t j, double value) {
    return source->simplify ? epsa_simplified(value, source->cells.deletion[i],
                                              source->cells.insertion[j], EPSA_SIMPLIFIED_LOW)
                            : value;
}

EPSA_INLINE double epsa_source_cost(const epsa_source *source, int64_t i, int64_t j, double value) {
    return epsa_as_cost(source->meaning, epsa_source_pair(source, i, j, value));
}

/* `reduced` is a cost less one potential. */
EPSA_INLINE double epsa_gibbs_weight(double reduced, double potential, double temperature) {
    double exponent = (potential - reduced) * (1 / temperature);
    return exponent >= EPSA_LEAST_EXPONENT ? exp(exponent) : 0;
}

EPSA_INLINE double epsa_kernel_entry(const epsa_source *source, const epsa_gibbs *gibbs, int64_t i,
                                     int64_t j, double value) {
    return gibbs->temperature == 0
               ? epsa_source_pair(source, i, j, value)
               : epsa_gibbs_weight(epsa_source_cost(source, i, j, value) - gibbs->u[i], gibbs->v[j],
                                   gibbs->temperature);
}

/* What is weighed may be infinite where there is no mass, as a forbidden cost is. */
EPSA_INLINE double epsa_weighed(double value, double mass) { return (mass > 0 ? value : 0) * mass; }

/* From a derivative by the logarithm of K to one by the input. */
EPSA_INLINE double epsa_by_input(double flow, epsa_meaning meaning, double value,
                                 double temperature) {
    double slope =
        meaning == EPSA_SIMILARITY ? flow / value : flow * (-epsa_sign(meaning) / temperature);
    return flow == 0 ? 0 : slope;
}

/* Does a pass's work on the pair that is at `place` in a plan, and returns its part of the sums. */
EPSA_INLINE double epsa_pass_cell(const epsa_source *source, const epsa_pass *pass, int64_t i,
                                  int64_t j, int64_t place, double value, double *objective) {
    double mass = epsa_kernel_entry(source, &pass->gibbs, i, j, value) * pass->x[i] * pass->y[j];
    if (pass->kind == EPSA_PASS_WEIGH) {
        return epsa_weighed(pass->g[place], mass);
    }
    if (pass->kind == EPSA_PASS_GRADIENT) {
        bool replaced = epsa_source_pair(source, i, j, value) != value;
        double g = pass->g ? pass->g[place] : 0;
        double flow = epsa_weighed(g - pass->alpha[i] - pass->beta[j], mass);
        pass->out[place] =
            epsa_by_input(replaced ? 0 : flow, source->meaning, value, pass->gibbs.temperature);
        return 0;
    }
    if (pass->out) {
        pass->out[place] = mass;
    }
    *objective += epsa_weighed(value, mass);
    return mass;
}

#endif
