/* As much of cmocka as the tests use, for cross builds, where Debian has none. A failure ends the
 * program. */
#ifndef BARE_CMOCKA_H
#define BARE_CMOCKA_H

#include <stdio.h>

#define print_message printf
#define fail_msg(...)                                                                              \
    (printf("%s:%d: ", __FILE__, __LINE__), printf(__VA_ARGS__), puts(""), exit(1))
#define assert_true(condition) ((condition) ? (void)0 : fail_msg("%s is false", #condition))
#define assert_false(condition) assert_true(!(condition))
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_int_equal(a, b) assert_true((int64_t)(a) == (int64_t)(b))
#define assert_in_range(value, low, high) assert_true((value) >= (low) && (value) <= (high))
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
#define assert_memory_not_equal(a, b, size) assert_true(memcmp(a, b, size) != 0)
#define skip()                                                                                     \
    do {                                                                                           \
        printf("SKIPPED %s\n", __func__);                                                          \
        return;                                                                                    \
    } while (0)

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
    int (*teardown)(void **state);
};
#define cmocka_unit_test_teardown(test, teardown)                                                  \
    { #test, test, teardown }

static inline int run_bare_tests(const struct CMUnitTest *tests, size_t count) {
    for (size_t k = 0; k < count; k++) {
        puts(tests[k].name);
        tests[k].run(NULL);
        tests[k].teardown(NULL);
    }
    return 0;
}
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    run_bare_tests(tests, sizeof(tests) / sizeof *(tests))

#endif
