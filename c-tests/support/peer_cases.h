/* Runs the field cases of topic `peers`, which are runs of the command, as calls of the library. */
#ifndef SUPPORT_PEER_CASES_H
#define SUPPORT_PEER_CASES_H

#include "check.h"

/* With a registry of the published models it runs the cases that load them, and without one the
 * others. It gives how many it ran. */
size_t run_peer_cases(const char *vectors, const dtnma_registry_t *published);

#endif
