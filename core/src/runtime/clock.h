#ifndef EPSA_CLOCK_H
#define EPSA_CLOCK_H

#ifdef __cplusplus
extern "C" {
#endif

/* From an arbitrary start, and never going back. */
double epsa_seconds(void);

/* Gives up the processor for about this long, which is under a second. */
void epsa_pause(double seconds);

#ifdef __cplusplus
}
#endif

#endif
