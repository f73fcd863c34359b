/* What nm_mgr can print. It prints into buffers of fixed size without a check, and only ION's
 * small limits on encoding kept values from overrunning them. The adapter lifts those limits, and
 * cannot replace the printing, which is part of the program. */
#ifndef ADAPTER_DISPLAY_H
#define ADAPTER_DISPLAY_H

#include "structures.h"

bool can_display_ari(size_t encoded_size, dtnma_error_t *err);
bool can_display_table(const dtnma_amp_t *tbl, dtnma_error_t *err);

#endif
