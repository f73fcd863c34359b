/* The libcace under the adapter. */
#ifndef ADAPTER_STOCK_H
#define ADAPTER_STOCK_H

#include <cace/ari/cbor.h>
#include <cace/ari/text.h>

/* libcace's own codec, to write the values that only it can hold, and to check its layout. */
typedef struct {
    __typeof__(cace_ari_cbor_decode) *cbor_decode;
    __typeof__(cace_ari_cbor_encode) *cbor_encode;
    __typeof__(cace_ari_text_encode) *text_encode;
} stock_codec_t;

/* Ends the program unless its libcace has the structures that the adapter was compiled with. Call
 * it before touching a value. */
const stock_codec_t *require_libcace(void);

#endif
