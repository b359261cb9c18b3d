#include "wrapping/lessons.h"

#include "problem/shape.h"
#include "runtime/batch.h"
#include "runtime/call.h"
#include "soft/weights.h"
#include "wrapping/sparse_plan.h"

epsa_problem epsa_weights_of(const epsa_problem *matrix, epsa_host_memory allocate, void *host) {
    if (!matrix->col_start) {
        epsa_problem g = EPSA_PROBLEM_INIT;
        epsa_set_bordered(&g, matrix->values, matrix->n, matrix->m, NULL);
        return g;
    }
    int64_t room = epsa_pair_count(matrix) + 1;
    return epsa_split_border(matrix, allocate(host, matrix->m, sizeof(int64_t)),
                             allocate(host, room, sizeof(int32_t)),
                             allocate(host, room, sizeof(double)),
                             allocate(host, matrix->n + matrix->m, sizeof(double)));
}

typedef struct {
    const epsa_refits *all;
    epsa_lesson *lessons;
    epsa_notes *notes;
} course;

static epsa_status learn(const epsa_problem *problem, const epsa_options *options,
                         epsa_lesson *lesson, epsa_notes *notes, epsa_error *error) {
    epsa_status status = EPSA_OK;
    if (lesson->marginals.plan) {
        status = epsa_marginal_log_loss(problem, options, &lesson->marginals, &lesson->loss, error);
        notes->has[EPSA_NOTE_ROUGH_VALUE] = !lesson->is_settled;
    } else if (lesson->loss.truth) {
        status = epsa_log_loss(problem, options, &lesson->soft, &lesson->loss, error);
        epsa_note_gradient(notes, lesson->is_settled && lesson->loss.converged, 0);
    } else {
        epsa_point_gradient *gradient = &lesson->by_points;
        status = epsa_grad_points(problem, options, &lesson->soft, &lesson->g, gradient, error);
        epsa_note_gradient(notes, lesson->is_settled && gradient->converged, gradient->unresolved);
    }
    return status;
}

/* Each member is a call of its own, which reports to the batch's run. */
static void learn_from_member(epsa_run *run, int64_t k, const void *context) {
    const course *c = context;
    epsa_lesson *lesson = &c->lessons[k];
    epsa_options options = epsa_member_options(run, &c->all->own[k]);
    epsa_error error;
    lesson->loss.by_points = lesson->loss.gradient ? NULL : &lesson->by_points;
    epsa_status status = learn(&c->all->problems[k], &options, lesson, &c->notes[k], &error);
    if (status != EPSA_OK) {
        epsa_fail(run, status, "%s", error.message);
    } else if (lesson->loss.by_points) {
        epsa_undo_change(&c->all->problems[k], lesson->metric, lesson->change, &lesson->by_points);
    }
}

epsa_status epsa_learn_each(const epsa_refits *all, epsa_lesson *lessons, epsa_notes *notes,
                            epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, all->shared, error)) {
        for (int64_t k = 0; k < all->count; k++) {
            epsa_take_turns_on_device(&run, all->count, all->own[k].backend);
        }
        epsa_over_members(&run, all->count, learn_from_member, &(course){all, lessons, notes});
    }
    return epsa_end(&run);
}

epsa_status epsa_count_unresolved_points(const epsa_problem *listed, const epsa_options *options,
                                         const epsa_soft_fit *fit, const epsa_problem *g,
                                         int64_t *unresolved, epsa_error *error) {
    epsa_run run;
    epsa_problem points = epsa_unlisted(listed);
    if (epsa_begin(&run, options, error) && epsa_accept_shape(&run, g)) {
        *unresolved = epsa_count_unresolved(&run, &points, fit, g);
    }
    return epsa_end(&run);
}
