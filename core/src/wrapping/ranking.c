#include "wrapping/ranking.h"

#include "runtime/arithmetic.h"

/* The first try has room for 40 MB of choices. Growing eightfold wastes at most a seventh. */
enum { FIRST_CHOICES = 10000000, GROWTH = 8 };

epsa_status epsa_rank(const epsa_problem *problem, const epsa_options *options, int64_t k,
                      epsa_host_memory allocate, void *host, epsa_ranking *ranking,
                      epsa_error *error) {
    for (int64_t room = epsa_min_int(k, 1 + FIRST_CHOICES / (problem->n + 10));;
         room = epsa_min_int(k, GROWTH * room)) {
        ranking->row_to_col = allocate(host, room * problem->n, sizeof(int32_t));
        ranking->objectives = allocate(host, room, sizeof(double));
        epsa_status status = epsa_kbest(problem, options, room, ranking->row_to_col,
                                        ranking->objectives, &ranking->found, error);
        if (status != EPSA_OK || room == k || ranking->found < room) {
            return status;
        }
    }
}
