/* The measures of a batch of fits. */
#include "gateway.h"

/* What follows each problem. One that is absent is a logical. */
enum { MEANING = PROBLEM_ARGUMENTS, PLAN, ROW_TO_COL, TRUTH, MOST, QUALITY_ARGUMENTS };

static epsa_measures read_matching(core_call *call, const epsa_problem *problem, int64_t k) {
    const mxArray *const *arguments = call->arguments + k * QUALITY_ARGUMENTS;
    epsa_measures measures = EPSA_MEASURES_INIT;
    measures.meaning = (epsa_meaning)*read_field(call, arguments[MEANING], 1, k);
    measures.most = mxIsLogicalScalarTrue(arguments[MOST]);
    if (mxIsLogical(arguments[PLAN])) {
        measures.row_to_col = read_partners(call, arguments[ROW_TO_COL], problem->n, k);
    } else {
        measures.plan = read_like_plan(call, arguments[PLAN], problem, "fit.plan", k);
    }
    if (!mxIsLogical(arguments[TRUTH])) {
        measures.truth = read_partners(call, arguments[TRUTH], problem->n, k);
    }
    return measures;
}

mxArray *quality(core_call *call) {
    int64_t count = call->argument_count / QUALITY_ARGUMENTS;
    mxArray *records = mxCreateStructMatrix(1, count, 0, NULL);
    const epsa_problem *problems = read_members(call, QUALITY_ARGUMENTS, false, records);
    epsa_measures *measures = new_scratch(call, count, sizeof *measures);
    for (int64_t k = 0; k < count; k++) {
        measures[k] = read_matching(call, &problems[k], k);
    }
    finish_call(call, epsa_quality_batch(count, problems, &call->options, measures, &call->error));
    for (int64_t k = 0; k < count; k++) {
        const epsa_measures *q = &measures[k];
        /* The solve has already warned about the corner. */
        *mxGetPr(mxGetField(records, k, "notes")) = 0;
        set_number(records, k, "objective", q->objective);
        set_number(records, k, "optimum", q->optimum);
        set_number(records, k, "relative_error", q->relative_error);
        set_number(records, k, "rounded_error", q->rounded_error);
        set_number(records, k, "agreement", q->agreement);
        set_number(records, k, "entropy", q->entropy);
        set_number(records, k, "matched", q->matched);
        set_number(records, k, "deleted", q->deleted);
        set_number(records, k, "inserted", q->inserted);
        set_number(records, k, "precision", q->precision);
        set_number(records, k, "recall", q->recall);
        set_number(records, k, "f1", q->f1);
        set_number(records, k, "brier", q->brier);
    }
    return records;
}
