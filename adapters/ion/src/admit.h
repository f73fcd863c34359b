/* What ION's structures can hold. */
#ifndef ADAPTER_ADMIT_H
#define ADAPTER_ADMIT_H

#include "structures.h"

/* Says whether ION can hold all of `value` unchanged, and enters its names in ION's tables, which
 * must be locked. After that, converting it can fail only for want of memory. */
bool admit(const dtnma_amp_t *value, dtnma_error_t *err);

/* The same for an ARI that is to become a ctrl_t. */
bool admit_control(const dtnma_amp_t *ari, dtnma_error_t *err);

bool admit_time(uint64_t time, dtnma_error_t *err);
bool admit_endpoint(const char *name, size_t len, dtnma_error_t *err);

#endif
