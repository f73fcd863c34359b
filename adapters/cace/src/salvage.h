/* libcace's trees can hold what is no valid ARI, such as /UINT/-1, and its programs pass such
 * values on. One of them must not cost the set that it is in. libcace's own reader will not do for
 * these: some malformed input makes it loop for ever, or abort. */
#ifndef ADAPTER_SALVAGE_H
#define ADAPTER_SALVAGE_H

#include "convert.h"

typedef enum {
    /* The tree holds exactly what the bytes say. */
    SALVAGED,
    /* A value in it would have to be wrapped, guessed or dropped, as libcace does. */
    INEXACT,
    /* It does not have the form of an ARI. */
    MALFORMED,
} salvage_t;

/* Reads a CBOR item that the library has refused. `out` is undefined, and stays so on failure. */
salvage_t salvage(cace_ari_t *out, const uint8_t *bytes, size_t len);

#endif
