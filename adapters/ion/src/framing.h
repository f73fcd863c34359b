/* The plain CBOR that ION puts around encoded structures: a group's array of messages, a set's
 * arrays, and the fields that follow a definition in its store. */
#ifndef ADAPTER_FRAMING_H
#define ADAPTER_FRAMING_H

#include "structures.h"

typedef enum { MAJOR_UINT, MAJOR_NINT, MAJOR_BYTES, MAJOR_TEXT, MAJOR_ARRAY } major_t;

enum { MAX_HEAD_SIZE = 9 };

size_t head_size(uint64_t argument);

/* These append to a blob that has the room. */
void put_bytes(blob_t *out, const void *bytes, size_t len);
void put_head(blob_t *out, major_t major, uint64_t argument);
void put_string(blob_t *out, major_t major, const void *content, size_t len);

/* Both advance a borrowed blob, and fail if it does not start with such an item. */
bool take_head(blob_t *rest, major_t major, uint64_t *argument);
bool take_string(blob_t *rest, major_t major, blob_t *content);

/* Makes the integer that `bytes` start with a 0 of the same size, if they do start with one. */
bool clear_integer(blob_t bytes);

/* What is left of `bytes` after the first `count`, borrowed. */
blob_t bytes_after(const blob_t *bytes, size_t count);

#endif
