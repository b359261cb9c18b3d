#include "runtime/limits.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_SIZE = 1024 };

static FILE *open_in(const char *folder, const char *name) {
    char path[3 * PATH_SIZE];
    return snprintf(path, sizeof path, "%s/%s", folder, name) > 0 ? fopen(path, "r") : NULL;
}

/* The number in place `skipped` after `key`, in a file of the kernel's, or Inf. */
static double read_figure(const char *folder, const char *name, const char *key, int skipped) {
    double figure = INFINITY;
    FILE *file = open_in(folder, name);
    char line[128];
    while (file && isinf(figure) && fgets(line, sizeof line, file)) {
        char *end = line + strlen(key);
        for (int place = 0; place <= skipped && strncmp(line, key, strlen(key)) == 0; place++) {
            const char *begin = end;
            figure = strtod(begin, &end);
            figure = end == begin || figure < 0 ? INFINITY : figure;
        }
    }
    if (file) {
        (void)fclose(file);
    }
    return figure;
}

double epsa_machine_bytes_left(const char *root) {
    return 1024 * (read_figure(root, "proc/meminfo", "MemAvailable:", 0) +
                   read_figure(root, "proc/meminfo", "SwapFree:", 0));
}

static bool lists(const char *list, const char *word) {
    size_t length = strlen(word);
    for (const char *at = list; at; at = strchr(at, ','), at = at ? at + 1 : NULL) {
        if (strncmp(at, word, length) == 0 && (at[length] == ',' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

/* The path of our group under a controller of version 1, or with "" under version 2. */
static bool find_group(const char *root, const char *controller, char group[PATH_SIZE]) {
    FILE *file = open_in(root, "proc/self/cgroup");
    char line[PATH_SIZE];
    bool found = false;
    while (file && !found && fgets(line, sizeof line, file)) {
        char *controllers = strchr(line, ':');
        char *path = controllers ? strchr(++controllers, ':') : NULL;
        if (path) {
            *path++ = '\0';
            found = lists(controllers, controller) &&
                    snprintf(group, PATH_SIZE, "%.*s", (int)strcspn(path, "\n"), path) >= 0;
        }
    }
    if (file) {
        (void)fclose(file);
    }
    return found;
}

typedef double (*group_reader)(const char *folder);

/* The least over a group and those above it. A container sees only the part below `top`. */
static double least_up_to(const char *root, const char *mount, const char *top, const char *group,
                          group_reader read) {
    size_t hidden =
        strcmp(top, "/") != 0 && strncmp(group, top, strlen(top)) == 0 ? strlen(top) : 0;
    char folder[3 * PATH_SIZE];
    (void)snprintf(folder, sizeof folder, "%.1000s%s%s", root, mount, group + hidden);
    double least = read(folder);
    for (char *end; (end = strrchr(folder, '/')) && end >= folder + strlen(root) + strlen(mount);) {
        *end = '\0';
        least = fmin(read(folder), least);
    }
    return least;
}

static double least_over_groups(const char *root, const char *controller, group_reader read) {
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    double least = INFINITY;
    char line[4 * PATH_SIZE];
    while (mounts && fgets(line, sizeof line, mounts)) {
        char top[PATH_SIZE], mount[PATH_SIZE], options[PATH_SIZE], group[PATH_SIZE], type[16];
        const char *tail = strstr(line, " - cgroup");
        if (tail && sscanf(line, "%*s %*s %*s %1023s %1023s", top, mount) == 2 &&
            sscanf(tail, " - %15s %*s %1023s", type, options) == 2) {
            bool unified = strcmp(type, "cgroup2") == 0;
            if ((unified || lists(options, controller)) &&
                find_group(root, unified ? "" : controller, group)) {
                least = fmin(least_up_to(root, mount, top, group, read), least);
            }
        }
    }
    if (mounts) {
        (void)fclose(mounts);
    }
    return least;
}

/* Cached files do not count, since the kernel drops them before it kills anything. */
static double bytes_left_in(const char *folder) {
    double limit = fmin(read_figure(folder, "memory.max", "", 0),
                        read_figure(folder, "memory.limit_in_bytes", "", 0));
    double used = fmin(read_figure(folder, "memory.stat", "anon ", 0),
                       read_figure(folder, "memory.stat", "total_rss ", 0));
    return isinf(used) ? limit : fmax(limit - used, 1);
}

double epsa_group_bytes_left(const char *root) {
    return least_over_groups(root, "memory", bytes_left_in);
}

/* fmin passes over the NaN of a version that is not there. */
static double cpus_in(const char *folder) {
    return fmin(read_figure(folder, "cpu.max", "", 0) / read_figure(folder, "cpu.max", "", 1),
                read_figure(folder, "cpu.cfs_quota_us", "", 0) /
                    read_figure(folder, "cpu.cfs_period_us", "", 0));
}

double epsa_group_cpus(const char *root) { return least_over_groups(root, "cpu", cpus_in); }
