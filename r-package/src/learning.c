/* Gradients and log losses. In `settings`, a `backend` overrides each fit's own. */
#include "glue.h"

static epsa_options *own_options(const core_call *call, const epsa_refits *all, SEXP settings) {
    epsa_options *own = (epsa_options *)&all->own[call->member];
    own->backend =
        list_field(settings, "backend") != R_NilValue ? call->options.backend : own->backend;
    return own;
}

static bool has_converged(SEXP fit) { return Rf_asLogical(list_field(fit, "converged")) == TRUE; }

static epsa_problem read_weights(const core_call *call, SEXP g) {
    epsa_problem matrix = read_plan_shaped(call, g, "g");
    return epsa_weights_of(&matrix, new_scratch, NULL);
}

SEXP grad(SEXP fits, SEXP is_batch, SEXP weights, SEXP settings, SEXP threads, SEXP progress) {
    core_call call;
    begin_call(&call, settings, threads, progress);
    epsa_refits all = read_fits(&call, fits, is_batch, true);
    SEXP gradients = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_soft_fit *states = new_scratch(NULL, call.count, sizeof *states);
    epsa_gradient *jobs = new_scratch(NULL, call.count, sizeof *jobs);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        states[k] = read_soft_state(&call, VECTOR_ELT(fits, k), own_options(&call, &all, settings));
        jobs[k] = (epsa_gradient){.size = sizeof *jobs,
                                  .g = read_like_plan(&call, member_of(weights, k), "g")};
        jobs[k].gradient = REAL(SET_VECTOR_ELT(gradients, k, new_plan(&call.problems[k])));
    }
    call.member = -1;
    finish_call(&call, epsa_grad_each(&all, states, jobs, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        if (call.cells[k].points) {
            epsa_problem g = read_weights(&call, member_of(weights, k));
            epsa_options own = epsa_own_options(&all.own[k], &call.options);
            finish_call(&call, epsa_count_unresolved_points(&call.cells[k], &own, &states[k], &g,
                                                            &jobs[k].unresolved, &call.error));
        }
        epsa_note_gradient(&call.notes[k], has_converged(VECTOR_ELT(fits, k)) && jobs[k].converged,
                           jobs[k].unresolved);
        SET_VECTOR_ELT(gradients, k, finished_plan(&call.problems[k], VECTOR_ELT(gradients, k)));
    }
    call.member = -1;
    SEXP result = deliver(&call, gradients);
    UNPROTECT(3);
    return result;
}

static void read_change(const core_call *call, epsa_lesson *lesson) {
    const r_problem *problem = &call->problems[call->member];
    if (!problem->cells.points) {
        raise_error(call, EPSA_ERROR_INPUT, EPSA_NO_POINTS_MESSAGE);
    }
    SEXP change = list_field(problem->x, "change");
    lesson->metric =
        epsa_choice_of(EPSA_SET_METRIC, CHAR(Rf_asChar(list_field(problem->x, "metric"))));
    lesson->change = read_numbers(change);
    int64_t length = epsa_change_length(&(epsa_coordinates){
        problem->cells.n, problem->cells.m, problem->cells.points->dim, .choice = lesson->metric});
    if (Rf_xlength(change) != length || (length > 0 && !lesson->change)) {
        raise_error(call, EPSA_ERROR_INPUT, EPSA_OLD_POINTS_MESSAGE);
    }
}

static SEXP new_point_gradient(const r_problem *problem, bool has_plan,
                               epsa_point_gradient *gradient) {
    SEXP parts =
        PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"x", "y", "deletion", "insertion", ""}));
    int64_t dim = problem->cells.points->dim;
    *gradient = (epsa_point_gradient){.size = sizeof *gradient, .store_pairs = has_plan};
    gradient->x = REAL(SET_VECTOR_ELT(parts, 0, new_matrix(problem->cells.n, dim)));
    gradient->y = REAL(SET_VECTOR_ELT(parts, 1, new_matrix(problem->cells.m, dim)));
    gradient->deletion = REAL(SET_VECTOR_ELT(parts, 2, new_side_vector(problem, 0, REALSXP)));
    gradient->insertion = REAL(SET_VECTOR_ELT(parts, 3, new_side_vector(problem, 1, REALSXP)));
    UNPROTECT(1);
    return parts;
}

/* `aim` holds the truth or the weights, and whether the fit is settled. */
static void read_lesson(core_call *call, SEXP fit, SEXP aim, const epsa_options *own,
                        epsa_lesson *lesson) {
    epsa_problem *cells = &call->cells[call->member];
    bool by_points = call->settings.of[EPSA_SET_BY] != 0;
    bool infers = Rf_inherits(fit, "eps_marginals");
    *lesson = (epsa_lesson){.loss = EPSA_LOSS_INIT,
                            .is_settled = Rf_asLogical(list_field(aim, "settled")) == TRUE};
    if (by_points) {
        read_change(call, lesson);
    }
    if (list_field(aim, "g") != R_NilValue) {
        lesson->g = read_weights(call, list_field(aim, "g"));
    } else {
        lesson->loss.truth = partners_from_zero(read_field(call, aim, "truth", cells->n), cells->n);
    }
    if (infers || !by_points) {
        list_fit(call, fit, own);
        epsa_list_truth(cells, lesson->loss.truth, new_scratch, NULL);
        call->problems[call->member].cells = *cells;
    }
    if (infers) {
        lesson->marginals = (epsa_marginal_fit){
            .size = sizeof lesson->marginals,
            .plan = (double *)read_like_plan(call, list_field(fit, "plan"), "fit$plan"),
            .value = *read_field(call, fit, "value", 1),
            .temperature = own->temperature};
    } else {
        lesson->soft = read_soft_state(call, fit, own);
    }
}

/* A list of the loss and the gradient, for each fit. The loss is 0 where the aim is weights. */
SEXP learn(SEXP fits, SEXP is_batch, SEXP aims, SEXP settings, SEXP threads, SEXP progress) {
    core_call call;
    begin_call(&call, settings, threads, progress);
    bool by_points = call.settings.of[EPSA_SET_BY] != 0;
    epsa_refits all = read_unlisted_fits(&call, fits, is_batch, !by_points);
    SEXP results = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_lesson *lessons = new_scratch(NULL, call.count, sizeof *lessons);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        SEXP fit = VECTOR_ELT(fits, k);
        read_lesson(&call, fit, VECTOR_ELT(aims, k), own_options(&call, &all, settings),
                    &lessons[k]);
        SEXP result = SET_VECTOR_ELT(results, k,
                                     Rf_mkNamed(VECSXP, (const char *[]){"loss", "gradient", ""}));
        if (by_points) {
            SET_VECTOR_ELT(result, 1,
                           new_point_gradient(&call.problems[k],
                                              list_field(fit, "plan") != R_NilValue,
                                              &lessons[k].by_points));
        } else {
            lessons[k].loss.gradient = REAL(SET_VECTOR_ELT(result, 1, new_plan(&call.problems[k])));
        }
    }
    call.member = -1;
    finish_call(&call, epsa_learn_each(&all, lessons, call.notes, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        SEXP result = VECTOR_ELT(results, k);
        SET_VECTOR_ELT(result, 0, Rf_ScalarReal(lessons[k].loss.loss));
        if (!by_points) {
            SET_VECTOR_ELT(result, 1, finished_plan(&call.problems[k], VECTOR_ELT(result, 1)));
        }
    }
    SEXP delivered = deliver(&call, results);
    UNPROTECT(3);
    return delivered;
}
