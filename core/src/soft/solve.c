/* The way of a soft problem: check and simplify, divide, then scale, verify and report. */
#include "soft/solve.h"

#include "soft/by_components.h"
#include "soft/solve_member.h"

void epsa_solve_request(epsa_run *run, const epsa_request *request) {
    epsa_prepared prepared;
    if (epsa_prepare(run, request, &prepared) &&
        !epsa_solve_by_components(run, request, &prepared)) {
        epsa_solve_member(run, request, &prepared);
    }
}
