/* The libcace under the adapter. */
#ifndef ADAPTER_STOCK_H
#define ADAPTER_STOCK_H

#include <cace/ari/cbor.h>
#include <cace/ari/text.h>

/* libcace's own codec, for the values that only it can hold, and to check its layout. */
typedef struct {
    __typeof__(cace_ari_cbor_decode) *cbor_decode;
    __typeof__(cace_ari_cbor_encode) *cbor_encode;
    __typeof__(cace_ari_text_encode) *text_encode;
    /* The levels of CBOR arrays and maps that it reads and writes. */
    uint8_t max_nesting;
    /* Whether the user wants values written that it could not read for their depth or length. */
    bool may_exceed_limits;
} stock_codec_t;

/* Ends the program unless its libcace has the structures that the adapter was compiled with, and
 * calls the adapter. Each replaced function starts with this. */
const stock_codec_t *require_libcace(void);

#endif
