/* Where many points compete, their potentials are nearly as steep as the costs, and a node's
 * highest rules little out. A plane above them rules out much more. */
#ifndef EPSA_KD_PLANES_H
#define EPSA_KD_PLANES_H

#include "structure/kd_tree.h"

/* As epsa_bound_potentials, and gives the tree planes too if it has few coordinates. They stay true
 * while the potentials fall, but grow loose. */
void epsa_fit_planes(epsa_run *run, epsa_kd_tree *tree);

#endif
