#ifndef EPSA_CLOCK_H
#define EPSA_CLOCK_H

#ifdef __cplusplus
extern "C" {
#endif

/* From an arbitrary start, and never going back. */
double epsa_seconds(void);

#ifdef __cplusplus
}
#endif

#endif
