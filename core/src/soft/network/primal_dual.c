/* A primal-dual interior-point method for the entropic problem (compare Wright, Primal-Dual
 * Interior-Point Methods, 1997).
 *
 * Newton's method on the potentials alone takes each mass to be exp(exponent). One cell that
 * overshoots then shortens the step for all, and a large problem always has such a cell. Here each
 * cell keeps a mass of its own, which follows its linear prediction and is kept in bounds by
 * itself. A barrier gives every cell a little mass, so that none appears from nowhere. It falls
 * with each step, and without it the step is Newton's. About 20 steps serve at any size.
 *
 * The steps need not lower any objective, so the method may fail, and the caller must check it. */
#include "soft/network/primal_dual.h"

#include "backend/simd/kernels.h"
#include "runtime/random.h"
#include "runtime/trace.h"
#include "soft/host/exact_start.h"
#include "soft/network/multigrid.h"
#include "soft/network/network.h"
#include "soft/network/ribbon.h"
#include "soft/network/tuning.h"

typedef struct {
    double mean, root_mean_square, worst;
} residual;

typedef struct {
    epsa_run *run;
    epsa_network network;
    double temperature, aim;
    double *potential;        /* [nodes] u of a row, and -v of a column */
    float *slope, *intercept; /* of the arcs, and after a batch's length, of the edits */
    epsa_centring centring;
    float light;
    epsa_crew crew;
    epsa_tangents *batches; /* one for each of the crew */
    epsa_laplacian hessian;
    epsa_multigrid solver;
    epsa_ribbon ribbon;
    residual errors;     /* of the sums of the linearised flows */
    double worst_misfit; /* between a linearised flow and its true mass */
    double caution;      /* damping, for each unit of the barrier */
    double longest_move; /* in the last step, in temperatures */
} state;

/* The sign of a node's potential in the exponents of its cells. */
static inline double side_of(const state *s, int64_t a) { return a < s->network.cols ? -1 : 1; }

static inline double pair_exponent(const state *s, int64_t k, double inverse) {
    const epsa_network *network = &s->network;
    return (s->potential[network->row[k]] - s->potential[network->col[k]] - network->cost[k]) *
           inverse;
}

static inline double edit_exponent(const state *s, int64_t a, double inverse) {
    return (side_of(s, a) * s->potential[a] - s->network.cost[s->network.arcs + a]) * inverse;
}

/* Returns their worst misfit. */
static double move_tangents(const state *s, int64_t first, epsa_tangents *batch) {
    batch->slope = s->slope + first;
    batch->intercept = s->intercept + first;
    return epsa_kernels_of(s->run)->linearise(&s->centring, batch);
}

static void linearise_edits(state *s, epsa_tangents *batch) {
    double inverse = 1 / s->temperature;
    double damping = s->caution * s->centring.barrier + EPSA_STEP_DAMPING * s->aim;
    for (int64_t first = 0; first < s->network.nodes; first += EPSA_TANGENT_BATCH) {
        batch->count = epsa_min_int(EPSA_TANGENT_BATCH, s->network.nodes - first);
        for (int64_t k = 0; k < batch->count; k++) {
            batch->exponent[k] = edit_exponent(s, first + k, inverse);
        }
        double misfit = move_tangents(s, s->network.arcs + EPSA_TANGENT_BATCH + first, batch);
        s->worst_misfit = epsa_max(misfit, s->worst_misfit);
        for (int64_t k = 0; k < batch->count; k++) {
            s->hessian.ground[first + k] = batch->slope[k] + damping;
            s->solver.r[first + k] = side_of(s, first + k) * (1 - batch->flow[k]);
        }
    }
}

/* A link below `light` is kept with a chance in proportion to its weight, and then weighs `light`.
 * Dropping them all would make wide regions seem to hang loose. */
static void linearise_share(const void *context, epsa_share *share) {
    const state *s = context;
    double inverse = 1 / s->temperature;
    double *r = share->sums;
    float light = s->light;
    epsa_link *links = s->hessian.links + share->first;
    epsa_tangents *batch = s->batches + share->slot;
    int64_t kept = 0;
    for (int64_t first = share->first; first < share->last; first += EPSA_TANGENT_BATCH) {
        const int32_t *row = s->network.row + first;
        const int32_t *col = s->network.col + first;
        int64_t count = batch->count = epsa_min_int(EPSA_TANGENT_BATCH, share->last - first);
        for (int64_t k = 0; k < count; k++) {
            batch->exponent[k] = pair_exponent(s, first + k, inverse);
        }
        share->result = epsa_max(move_tangents(s, first, batch), share->result);
        for (int64_t k = 0; k < count; k++) {
            float weight = batch->slope[k];
            r[row[k]] -= batch->flow[k];
            r[col[k]] += batch->flow[k];
            links[kept] = (epsa_link){col[k], row[k], weight > light ? weight : light};
            kept += weight > light * 0x1p-32F * (float)epsa_scattered(first + k);
        }
    }
    share->kept[0] = kept;
}

static void linearise_pairs(state *s) {
    epsa_shares shares = epsa_share_links(&s->crew, s->network.arcs, linearise_share, s,
                                          (epsa_sums){s->solver.r, 0, s->network.nodes});
    s->hessian.count = epsa_join_kept(&shares, 0, s->hessian.links);
    for (int slot = 0; slot < shares.count; slot++) {
        s->worst_misfit = epsa_max(shares.of[slot].result, s->worst_misfit);
    }
    epsa_tick(s->run, 10 * s->network.arcs);
}

static residual measure(const double *r, int64_t nodes) {
    double sum = 0;
    double squares = 0;
    double worst = 0;
    for (int64_t a = 0; a < nodes; a++) {
        sum += fabs(r[a]);
        squares += r[a] * r[a];
        worst = epsa_max(fabs(r[a]), worst);
    }
    return (residual){sum / (double)nodes, sqrt(squares / (double)nodes), worst};
}

/* Forms the next linear system. Returns about how far the true sums are from 1, or NaN. */
static double linearise(state *s) {
    double barrier = s->centring.barrier;
    /* A link errs by its weight times a move, which should be small beside the residual. */
    double light = EPSA_LIGHT_SHARE *
                   epsa_min(epsa_min(s->errors.mean, 1), EPSA_LIGHT_PER_BARRIER * barrier) /
                   pow(epsa_max(s->longest_move, 1), EPSA_LIGHT_POWER);
    s->worst_misfit = 0;
    s->light = (float)epsa_max(light, EPSA_LEAST_LIGHT * s->aim);
    linearise_edits(s, s->batches);
    linearise_pairs(s);
    s->errors = measure(s->solver.r, s->network.nodes);
    return isnan(s->errors.mean) ? NAN : s->errors.worst + s->worst_misfit + barrier;
}

static double shortened(double length, double rise, double exponent) {
    return epsa_min((EPSA_HIGHEST_EXPONENT - epsa_min(exponent, 0)) / rise, length);
}

/* The share of the step that lifts no exponent too high. */
static double step_length(const state *s) {
    const double *step = s->solver.solution;
    double inverse = 1 / s->temperature;
    double length = 1;
    for (int64_t k = 0; k < s->network.arcs; k++) {
        double rise = step[s->network.row[k]] - step[s->network.col[k]];
        if (rise * length > EPSA_HIGHEST_EXPONENT) {
            length = shortened(length, rise, pair_exponent(s, k, inverse));
        }
    }
    for (int64_t a = 0; a < s->network.nodes; a++) {
        double rise = side_of(s, a) * step[a];
        if (rise * length > EPSA_HIGHEST_EXPONENT) {
            length = shortened(length, rise, edit_exponent(s, a, inverse));
        }
    }
    return length;
}

static void set_barrier(state *s, double barrier, double least_product) {
    s->centring = (epsa_centring){.barrier = barrier,
                                  .least_product = least_product * barrier,
                                  .least_gap = EPSA_LEAST_GAP * barrier,
                                  .least_slack = EPSA_LEAST_SLACK * barrier,
                                  .least_share = EPSA_LEAST_MASS_SHARE,
                                  .most_mass = EPSA_MOST_MASS};
}

/* By less after a shortened step, and while the residual lags behind it. */
static void lower_barrier(state *s, double length) {
    double barrier = s->centring.barrier;
    double early = barrier / (barrier + EPSA_BARRIER_TURNING_POINT);
    double factor = early * EPSA_EARLY_BARRIER_FACTOR + (1 - early) * EPSA_LATE_BARRIER_FACTOR;
    double lag = s->errors.root_mean_square / epsa_min(EPSA_BARRIER_LAG * sqrt(barrier), 1);
    factor = 1 - length * (1 - factor) + EPSA_BARRIER_PATIENCE * log(epsa_max(lag, 1));
    if (s->ribbon.width > 0) {
        factor = epsa_max(EPSA_BARRIER_PER_ERROR * epsa_min(s->errors.worst, 1) / barrier, factor);
    }
    set_barrier(s, barrier * epsa_min(factor, EPSA_SLOWEST_BARRIER_FACTOR), EPSA_LEAST_PRODUCT);
}

static void take_step(state *s) {
    const double *step = s->solver.solution;
    if (s->ribbon.width > 0) {
        epsa_solve_ribbon(s->run, &s->hessian, &s->ribbon, s->solver.r, s->solver.solution);
    } else {
        epsa_solve_laplacian(s->run, &s->hessian, s->aim / 2, &s->solver);
    }
    s->longest_move = measure(step, s->network.nodes).worst;
    double length = 2 * s->longest_move > EPSA_HIGHEST_EXPONENT ? step_length(s) : 1;
    for (int64_t a = 0; a < s->network.nodes; a++) {
        s->potential[a] += length * s->temperature * step[a];
    }
    /* The barrier draws a loose group to the middle of its range, which can be vast. */
    s->caution = epsa_clamp(s->caution * EPSA_BARRIER_DAMPING_DECAY / (length * length),
                            EPSA_LEAST_BARRIER_DAMPING, EPSA_MOST_BARRIER_DAMPING);
    lower_barrier(s, length);
}

static bool iterate(state *s, epsa_approach *approach) {
    double least = INFINITY;
    set_barrier(s, EPSA_FIRST_BARRIER, EPSA_FIRST_LEAST_PRODUCT);
    for (int idle = 0;; approach->steps++) {
        double error = linearise(s);
        idle = 2 * error < least ? 0 : idle + 1;
        least = idle == 0 ? error : least;
        if (!(error > s->aim) ||
            idle == (s->ribbon.width > 0 ? EPSA_IDLE_RIBBON_STEPS : EPSA_IDLE_STEPS) ||
            approach->steps >= approach->most_steps || !epsa_ok(s->run)) {
            return epsa_ok(s->run) && error <= epsa_max(s->aim, EPSA_NEAR_RESIDUAL);
        }
        s->run->fraction_done = epsa_clamp(log(error) / log(s->aim), s->run->fraction_done, 1);
        take_step(s);
    }
}

static double *caller_potential(const state *s, const epsa_gibbs *gibbs, int64_t a) {
    return (a < s->network.cols ? gibbs->v : gibbs->u) + s->network.origin[a];
}

static bool open_state(state *s, const epsa_gibbs *gibbs) {
    int64_t nodes = s->network.nodes;
    int64_t tangents = s->network.arcs + nodes + 2 * (int64_t)EPSA_TANGENT_BATCH;
    s->potential = EPSA_NEW(s->run, double, nodes);
    s->slope = EPSA_NEW_ZERO(s->run, float, tangents);
    s->intercept = EPSA_NEW_ZERO(s->run, float, tangents);
    s->hessian.nodes = nodes;
    s->hessian.links = EPSA_NEW(s->run, epsa_link, s->network.arcs + 1);
    s->hessian.ground = EPSA_NEW(s->run, double, nodes);
    s->hessian.lows = s->network.cols;
    epsa_open_crew(s->run, nodes, s->network.arcs, &s->crew);
    s->batches = EPSA_NEW(s->run, epsa_tangents, s->crew.slots);
    if (!epsa_open_multigrid(s->run, nodes, &s->crew, &s->solver)) {
        return false;
    }
    double degree = 2 * (double)s->network.arcs / (double)nodes;
    double retreat = EPSA_FIRST_RETREAT * degree * s->temperature;
    for (int64_t a = 0; a < nodes; a++) {
        s->potential[a] = side_of(s, a) * (*caller_potential(s, gibbs, a) - retreat);
    }
    return true;
}

bool epsa_do_primal_dual(epsa_matrix *matrix, epsa_approach *approach) {
    epsa_run *run = matrix->run;
    const struct epsa_allocation *before = run->allocations;
    state s = {.run = run,
               .temperature = approach->gibbs.temperature,
               .aim = epsa_clamp(EPSA_AIM * approach->tol, EPSA_LEAST_AIM, 0.1),
               .caution = EPSA_LEAST_BARRIER_DAMPING,
               .errors = {1, 1, 1},
               .longest_move = EPSA_HIGHEST_EXPONENT};
    bool near = epsa_form_network(run, &matrix->source, approach->deletion, approach->insertion,
                                  &s.network);
    if (near) {
        epsa_open_ribbon(run, &s.network, &s.ribbon);
    }
    /* A direct solver makes long moves as easily as short ones. */
    if (near && approach->is_far && s.ribbon.width == 0) {
        epsa_enter(run, EPSA_BY_EXACT_START, &matrix->source.cells);
        epsa_do_exact_potentials(matrix, approach->deletion, approach->insertion, approach->gibbs.u,
                                 approach->gibbs.v);
    }
    epsa_enter(run, s.ribbon.width > 0 ? EPSA_BY_RIBBON : EPSA_BY_PRIMAL_DUAL,
               &matrix->source.cells);
    near = near && open_state(&s, &approach->gibbs) && iterate(&s, approach);
    for (int64_t a = 0; near && a < s.network.nodes; a++) {
        *caller_potential(&s, &approach->gibbs, a) = side_of(&s, a) * s.potential[a];
    }
    epsa_release_since(run, before);
    return near;
}
