/* libcace's trees can hold what is no valid ARI, such as /UINT/-1, and its programs pass such
 * values on. Only its own codec reads and writes them. Its decoder never returns from some input,
 * so it is given only what ari_check_stock has passed. */
#ifndef ADAPTER_FALLBACK_H
#define ADAPTER_FALLBACK_H

#include <cace/ari/base.h>

#include "refusal.h"

/* Fills `out`, which is undefined, from one CBOR item. It fails, and leaves `out` undefined, where
 * libcace refuses the item or misreads it. */
bool libcace_reads(cace_ari_t *out, const uint8_t *bytes, size_t len);

/* Whether libcace's decoder, given one CBOR item within its limits, returns with a failure. */
bool libcace_refuses(const uint8_t *bytes, size_t len);

/* Fails unless libcace can both write the tree and read the result. */
bool libcace_writes(cace_data_t *out, const cace_ari_t *tree);

/* For a valid ARI. It holds for any if the user has lifted the limits. */
bool is_within_libcace_limits(const cace_data_t *encoded, dtnma_error_t *err);

#endif
