/* A BLAS has threads of its own, whose number is one setting for the whole process. */
#ifndef EPSA_BLAS_THREADS_H
#define EPSA_BLAS_THREADS_H

/* Lowers it, where the BLAS lets us. It is restored once every caller has finished. */
void epsa_limit_blas_threads(int threads);
void epsa_restore_blas_threads(void);

#endif
