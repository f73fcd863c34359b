/* ION's structures, and this library. */
#ifndef ADAPTER_STRUCTURES_H
#define ADAPTER_STRUCTURES_H

/* ION's other headers rely on this one coming first. */
#include <platform.h>

#include <shared/adm/adm.h>
#include <shared/msg/msg.h>
#include <shared/primitives/rules.h>

#include <dtnma_ari.h>

#if AMP_VERSION != 8
#error "The adapter needs an ION that was built with AMP_VERSION 8"
#endif

/* How many items a vector holds. Unless some were removed, they are its first. */
static inline vec_idx_t length_of(const vector_t *vector)
{
    return vector->total_slots - vector->num_free;
}

/* A blob that owns nothing. */
static inline blob_t borrowed(const uint8_t *bytes, size_t len)
{
    return (blob_t){.value = (uint8_t *)bytes, .length = len};
}

/* What is left of `bytes` after the first `count`. */
static inline blob_t bytes_after(const blob_t *bytes, size_t count)
{
    return borrowed(bytes->value + count, bytes->length - count);
}

#endif
