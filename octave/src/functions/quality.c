/* eps_quality. */
#include "../gateway.h"
#include "wrapping/measures.h"

void eps_quality(core_call *call) {
    parse_arguments(call, 1, (const int[]){TRUTH, END},
                    (const int[]){TRUTH, EPSA_SET_THREADS, EPSA_SET_PROGRESS, END});
    const mxArray *truth = call->given[TRUTH];
    truth = truth && mxIsCell(truth) && is_absent(truth) ? NULL : truth;
    kept_batch b = reopen_batch(call, FIT_ANY, "a solver");
    int64_t count = b.all.count;
    epsa_measures *measures = new_scratch(call, count, sizeof *measures);
    double *residuals = new_scratch(call, count, sizeof *residuals);
    for (int64_t k = 0; k < count; k++) {
        turn_to(call, k);
        const kept_fit *kept = &b.kept[k];
        const epsa_problem *cells = &kept->problem.cells;
        measures[k] = (epsa_measures){
            .size = sizeof *measures, .meaning = kept->meaning, .most = b.refits.own[k].most};
        residuals[k] = 0;
        if (kept->kind & FIT_WITH_PLAN) {
            measures[k].plan = plan_of(call, kept, &residuals[k]);
        } else {
            measures[k].row_to_col =
                read_partners(call, read_field(call, kept, "row_to_col", cells->n), cells->n);
        }
        measures[k].truth =
            truth ? read_truth(call, per_member(call, "truth", truth, &b.all, k), cells) : NULL;
    }
    call->member = -1;
    finish_call(
        call, epsa_quality_batch(count, b.refits.problems, &call->options, measures, &call->error));
    call->outputs[0] = new_record();
    for (int which = 0; which < (truth ? EPSA_MEASURE_COUNT : EPSA_MEASURES_WITHOUT_TRUTH);
         which++) {
        double *column =
            add_field(call->outputs[0], epsa_measure_names[which], new_matrix(call, count, 1));
        for (int64_t k = 0; k < count; k++) {
            column[k] = epsa_measure(&measures[k], residuals[k], which);
        }
    }
}
