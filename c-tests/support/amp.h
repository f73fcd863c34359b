/* Shorthands for tests of legacy AMP. Each checks its own steps. */
#ifndef SUPPORT_AMP_H
#define SUPPORT_AMP_H

#include "check.h"

#define ION DTNMA_AMP_ION
#define DRAFT DTNMA_AMP_DRAFT_08

/* The value of hex that must be valid; NULL, after a report, if it is not. */
dtnma_amp_t *amp_from_hex(uint32_t dialect, uint32_t kind, const char *hex);

/* The item at an index that must exist. */
const dtnma_amp_t *amp_item(const dtnma_amp_t *value, size_t index);

#define CHECK_AMP(dialect, value, hex) check_amp((dialect), (value), (hex), __FILE__, __LINE__)
void check_amp(uint32_t dialect, const dtnma_amp_t *value, const char *hex, const char *file,
               int line);

#endif
