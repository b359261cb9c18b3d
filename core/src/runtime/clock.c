#include "runtime/clock.h"

#ifdef _WIN32
#include <windows.h>

double epsa_seconds(void) {
    LARGE_INTEGER count;
    LARGE_INTEGER per_second;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&per_second);
    return (double)count.QuadPart / (double)per_second.QuadPart;
}

void epsa_pause(double seconds) { Sleep((DWORD)(1000 * seconds)); }
#else
#include <time.h>

double epsa_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void epsa_pause(double seconds) { nanosleep(&(struct timespec){0, (long)(1e9 * seconds)}, NULL); }
#endif
