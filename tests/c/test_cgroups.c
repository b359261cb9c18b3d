/* The limits of control groups, on files as Slurm, systemd and Docker leave them. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "runtime/limits.h"
#include "support.h"

/* Each file is a path and then its text. Returns their root. */
static const char *lay_out(const char *name, const char *const *files) {
    char *root = scratch(256, 1);
    (void)snprintf(root, 256, "systems/%s", name);
    for (; *files; files += 2) {
        char path[512];
        (void)snprintf(path, sizeof path, "%s/%s", root, files[0]);
        for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
            *slash = '\0';
            mkdir(path, 0700);
            *slash = '/';
        }
        FILE *file = fopen(path, "w");
        assert_true(file && fputs(files[1], file) >= 0 && fclose(file) == 0);
    }
    return root;
}

// clang-format off
static void a_nested_group_of_version_2_obeys_those_above(void **state) {
    const char *root = lay_out("systemd", (const char *[]){
        "proc/self/cgroup", "0::/slice/job:1/step\n",
        "proc/self/mountinfo", "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n",
        "sys/fs/cgroup/slice/job:1/step/memory.max", "max\n",
        "sys/fs/cgroup/slice/job:1/step/cpu.max", "max 100000\n",
        "sys/fs/cgroup/slice/job:1/memory.max", "9000\n",
        "sys/fs/cgroup/slice/job:1/memory.stat", "anon 1000\nfile 7000\n",
        "sys/fs/cgroup/slice/memory.max", "50000\n",
        "sys/fs/cgroup/slice/cpu.max", "250000 100000\n", NULL});
    assert_near(epsa_group_bytes_left(root), 8000, 0);
    assert_near(epsa_group_cpus(root), 2.5, 0);
}

static void version_1_has_a_tree_for_each_controller(void **state) {
    const char *root = lay_out("slurm", (const char *[]){
        "proc/self/cgroup", "5:cpuset:/other\n4:memory:/slurm/job/step\n3:cpu,cpuacct:/job\n0::/\n",
        "proc/self/mountinfo", ("1 0 0:1 / /cg/memory rw - cgroup cgroup rw,memory\n"
                               "2 0 0:2 / /cg/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
                               "3 0 0:3 / /cg/unified rw - cgroup2 cgroup2 rw\n"),
        "cg/memory/slurm/job/step/memory.limit_in_bytes", "9223372036854771712\n",
        "cg/memory/slurm/job/memory.limit_in_bytes", "4000\n",
        "cg/memory/slurm/job/memory.stat", "rss 1\ntotal_rss 500\ntotal_rss_huge 9\n",
        "cg/cpu,cpuacct/cpu.cfs_quota_us", "-1\n",
        "cg/cpu,cpuacct/cpu.cfs_period_us", "100000\n",
        "cg/cpu,cpuacct/job/cpu.cfs_quota_us", "50000\n",
        "cg/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n", NULL});
    assert_near(epsa_group_bytes_left(root), 3500, 0);
    assert_near(epsa_group_cpus(root), 0.5, 0);
}

static void a_container_sees_only_its_own_group(void **state) {
    const char *root = lay_out("docker", (const char *[]){
        "proc/self/cgroup", "4:memory:/docker/abc/inner\n",
        "proc/self/mountinfo", "1 0 0:1 /docker/abc /cg/memory ro - cgroup cgroup rw,memory\n",
        "cg/memory/memory.limit_in_bytes", "7000\n",
        "cg/memory/inner/memory.limit_in_bytes", "6000\n", NULL});
    assert_near(epsa_group_bytes_left(root), 6000, 0);
    assert_near(epsa_group_cpus(root), INFINITY, 0);
    assert_near(epsa_group_bytes_left("systems/none"), INFINITY, 0);
}
// clang-format on

int main(void) {
    const struct CMUnitTest tests[] = {TEST(a_nested_group_of_version_2_obeys_those_above),
                                       TEST(version_1_has_a_tree_for_each_controller),
                                       TEST(a_container_sees_only_its_own_group)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
