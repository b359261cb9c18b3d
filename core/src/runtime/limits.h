/* The limits that Linux sets on this process, through the control groups that hold it. */
#ifndef EPSA_LIMITS_H
#define EPSA_LIMITS_H

/* Each takes the folder in which /proc and /sys lie, which is "" outside the tests. Each is Inf
 * where the system does not say. */
double epsa_machine_bytes_left(const char *root);
double epsa_group_bytes_left(const char *root);
double epsa_group_cpus(const char *root);

#endif
