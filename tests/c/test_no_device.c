/* Asking for CUDA where it cannot run, with the real runtime or with none built in. */
#include "support.h"

static void the_reason_is_given_and_the_cpu_still_works(void **state) {
    epsa_build_info info = EPSA_BUILD_INFO_INIT;
    assert_int_equal(epsa_info(NULL, &info, NULL), EPSA_OK);
    if (info.device_count > 0) {
        skip();
    }
    table t = paper_table(3, 3, 1, 1);
    epsa_options options = EPSA_OPTIONS_INIT;
    epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
    epsa_error error;
    options.backend = EPSA_BACKEND_CUDA;
    assert_int_equal(epsa_sinkhorn(&t.problem, &options, &fit, &error), EPSA_ERROR_BACKEND);
    assert_mentions(error, info.cuda ? "There is no " : "built without CUDA");
    assert_mentions(error, info.why_no_device);
    assert_true(info.why_no_device[0] != 0);
    assert_true(sinkhorn(t, NULL).fit.converged);
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(the_reason_is_given_and_the_cpu_still_works)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
