/* Gradients and log losses. */
#include <string.h>

#include "../gateway.h"

static const mxArray *weights_of(core_call *call, members *weights, const members *fits,
                                 int64_t k) {
    if (weights->is_batch && weights->count != fits->count) {
        call->member = -1;
        refuse(call, "`g` has %.0f cells, but the batch has %.0f problems.", (double)weights->count,
               (double)fits->count);
    }
    weights->whole = weights->is_batch && !mxIsCell(weights->whole) ? as_full(call, weights->whole)
                                                                    : weights->whole;
    return member_of(call, weights, k);
}

static epsa_notes *new_notes(core_call *call, int64_t count) {
    return memset(new_scratch(call, count, sizeof(epsa_notes)), 0,
                  (size_t)count * sizeof(epsa_notes));
}

/* Whether the fit has converged, or for probabilities is exact in every row. */
static bool is_settled(const kept_fit *kept) {
    const mxArray *flags = field_of(kept->fit, kept->kind == FIT_MARGINALS ? "exact" : "converged");
    const mxLogical *each =
        flags && mxIsLogical(flags) && !mxIsSparse(flags) ? mxGetLogicals(flags) : NULL;
    bool settled = each || (flags && length_of(flags) == 0);
    for (int64_t k = 0; each && k < length_of(flags); k++) {
        settled &= each[k];
    }
    return settled;
}

static epsa_problem read_weights(core_call *call, const mxArray *g, const epsa_problem *problem) {
    epsa_problem matrix = read_plan_shaped(call, g, problem, "g");
    return epsa_weights_of(&matrix, new_scratch, call);
}

static void grad_by_cells(core_call *call, const kept_batch *b, members *weights) {
    int64_t count = b->all.count;
    epsa_soft_fit *fits = new_scratch(call, count, sizeof *fits);
    epsa_gradient *jobs = new_scratch(call, count, sizeof *jobs);
    mxArray **gradients = new_scratch(call, count, sizeof(mxArray *));
    epsa_notes *notes = new_notes(call, count);
    for (int64_t k = 0; k < count; k++) {
        turn_to(call, k);
        fits[k] = read_soft_state(call, &b->kept[k]);
        jobs[k] = (epsa_gradient){.size = sizeof *jobs,
                                  .g = read_like_plan(call, weights_of(call, weights, &b->all, k),
                                                      &b->refits.problems[k], "g")};
        gradients[k] = new_plan(call, &b->refits.problems[k], &jobs[k].gradient);
    }
    call->member = -1;
    finish_call(call, epsa_grad_each(&b->refits, fits, jobs, &call->error));
    begin_outputs(call, &b->all, 1);
    for (int64_t k = 0; k < count; k++) {
        const epsa_problem *cells = &b->refits.problems[k];
        if (cells->points) {
            epsa_problem g = read_weights(call, weights_of(call, weights, &b->all, k), cells);
            epsa_options own = epsa_own_options(&b->refits.own[k], &call->options);
            finish_call(call, epsa_count_unresolved_points(cells, &own, &fits[k], &g,
                                                           &jobs[k].unresolved, &call->error));
        }
        epsa_note_gradient(&notes[k], is_settled(&b->kept[k]) && jobs[k].converged,
                           jobs[k].unresolved);
        set_output(call, 0, k, finished_plan(gradients[k]));
    }
    give_warnings(call, notes, count);
}

static void prepare_point_gradient(core_call *call, const kept_fit *kept, epsa_lesson *lesson) {
    const epsa_problem *cells = &kept->problem.cells;
    if (!cells->points) {
        refuse(call, EPSA_NO_POINTS_MESSAGE);
    }
    epsa_settings settings = epsa_default_settings();
    read_setting(&settings, EPSA_SET_METRIC, field_of(kept->problem.x, "metric"));
    int64_t dim = cells->points->dim;
    lesson->metric = settings.of[EPSA_SET_METRIC];
    int64_t length =
        epsa_change_length(&(epsa_coordinates){cells->n, cells->m, dim, .choice = lesson->metric});
    lesson->change = read_numbers(field_of(kept->problem.x, "change"), length);
    if (length > 0 && !lesson->change) {
        refuse(call, EPSA_OLD_POINTS_MESSAGE);
    }
    const mxArray *plan = field_of(kept->fit, "plan");
    double *all = new_scratch(call, (cells->n + cells->m) * (dim + 1) + 1, sizeof *all);
    double *edits = all + (cells->n + cells->m) * dim;
    lesson->by_points =
        (epsa_point_gradient){sizeof lesson->by_points, all,
                              all + cells->n * dim,     edits,
                              edits + cells->n,         .store_pairs = plan && length_of(plan) > 0};
}

/* With the columns in the user's order, and zeros for those that are not used. */
static mxArray *by_given_columns(core_call *call, const double *slopes, int64_t count, int64_t dim,
                                 const mxArray *columns) {
    const double *places = columns ? read_numbers(columns, length_of(columns)) : NULL;
    int64_t width = places ? length_of(columns) : dim;
    mxArray *matrix = new_matrix(call, count, width);
    double *out = mxGetPr(matrix);
    for (int64_t c = 0; c < width; c++) {
        double place = places ? places[c] : (double)(c + 1);
        bool used = place >= 1 && place <= (double)dim;
        for (int64_t k = 0; k < count; k++) {
            out[k + c * count] = used ? slopes[k + ((int64_t)place - 1) * count] : 0;
        }
    }
    return matrix;
}

static mxArray *record_point_gradient(core_call *call, const kept_fit *kept,
                                      const epsa_point_gradient *by) {
    const epsa_problem *cells = &kept->problem.cells;
    const mxArray *columns = field_of(kept->problem.x, "columns");
    mxArray *record = new_record();
    add_field(record, "x", by_given_columns(call, by->x, cells->n, cells->points->dim, columns));
    add_field(record, "y", by_given_columns(call, by->y, cells->m, cells->points->dim, columns));
    add_field(record, "deletion", by_given_columns(call, by->deletion, cells->n, 1, NULL));
    add_field(record, "insertion", by_given_columns(call, by->insertion, cells->m, 1, NULL));
    return record;
}

/* The aim is the weights, or else the truth. Returns the gradient by cells, if that is asked for.
 */
static mxArray *read_lesson(core_call *call, const kept_fit *kept, epsa_problem *cells,
                            const mxArray *aim, bool weighted, epsa_lesson *lesson) {
    bool by_points = call->settings.of[EPSA_SET_BY] != 0;
    *lesson = (epsa_lesson){.loss = EPSA_LOSS_INIT, .is_settled = is_settled(kept)};
    if (by_points) {
        prepare_point_gradient(call, kept, lesson);
    }
    if (weighted) {
        lesson->g = read_weights(call, aim, cells);
    } else {
        lesson->loss.truth = read_truth(call, aim, cells);
        epsa_list_truth(cells, lesson->loss.truth, new_scratch, call);
    }
    if (kept->kind == FIT_MARGINALS) {
        const mxArray *plan = field_of(kept->fit, "plan");
        lesson->marginals = (epsa_marginal_fit){
            .size = sizeof lesson->marginals,
            .plan = (double *)read_like_plan(call, plan ? plan : kept->fit, cells, "fit.plan"),
            .value = *read_field(call, kept, "value", 1),
            .temperature = kept->settings.of[EPSA_SET_TEMPERATURE]};
    } else {
        lesson->soft = read_soft_state(call, kept);
    }
    return by_points ? NULL : new_plan(call, cells, &lesson->loss.gradient);
}

/* `weights` is NULL for the log loss. */
static void learn(core_call *call, const kept_batch *b, members *weights) {
    int64_t count = b->all.count;
    epsa_lesson *lessons = new_scratch(call, count, sizeof *lessons);
    mxArray **by_cells = new_scratch(call, count, sizeof(mxArray *));
    epsa_notes *notes = new_notes(call, count);
    for (int64_t k = 0; k < count; k++) {
        turn_to(call, k);
        const mxArray *aim = weights ? weights_of(call, weights, &b->all, k)
                                     : per_member(call, "truth", call->arguments[1], &b->all, k);
        by_cells[k] = read_lesson(call, &b->kept[k], (epsa_problem *)&b->refits.problems[k], aim,
                                  weights != NULL, &lessons[k]);
    }
    call->member = -1;
    finish_call(call, epsa_learn_each(&b->refits, lessons, notes, &call->error));
    begin_outputs(call, &b->all, 1);
    for (int64_t k = 0; k < count; k++) {
        mxArray *result = by_cells[k]
                              ? finished_plan(by_cells[k])
                              : record_point_gradient(call, &b->kept[k], &lessons[k].by_points);
        if (!weights) {
            mxArray *gradient = result;
            add_number(result = new_record(), "loss", lessons[k].loss.loss);
            add_field(result, "gradient", gradient);
        }
        set_output(call, 0, k, result);
    }
    give_warnings(call, notes, count);
}

static void parse_learning(core_call *call, const char *aim) {
    required(call, 0, "fit");
    required(call, 1, aim);
    parse_arguments(
        call, 2, (const int[]){END},
        (const int[]){EPSA_SET_BY, EPSA_SET_BACKEND, EPSA_SET_THREADS, EPSA_SET_PROGRESS, END});
}

void eps_grad(core_call *call) {
    parse_learning(call, "g");
    members weights = members_of(call->arguments[1]);
    kept_batch b = reopen_batch(call, FIT_SOFT | FIT_SCALING, "eps_soft or eps_sinkhorn");
    (call->settings.of[EPSA_SET_BY] != 0 ? learn : grad_by_cells)(call, &b, &weights);
}

void eps_log_loss(core_call *call) {
    parse_learning(call, "truth");
    kept_batch b = reopen_batch(call, FIT_WITH_PLAN, "eps_soft, eps_sinkhorn or eps_marginals");
    learn(call, &b, NULL);
}
