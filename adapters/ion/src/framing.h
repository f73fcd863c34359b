/* Writing the plain CBOR that ION puts around encoded structures: a group's array of messages, a
 * set's arrays, and the fields that follow a definition in its store. */
#ifndef ADAPTER_FRAMING_H
#define ADAPTER_FRAMING_H

#include "structures.h"

typedef enum { MAJOR_UINT = 0, MAJOR_BYTES = 2, MAJOR_TEXT, MAJOR_ARRAY } major_t;

enum { MAX_HEAD_SIZE = 9 };

size_t head_size(uint64_t argument);

/* These append to a blob that has the room. */
void put_bytes(blob_t *out, const void *bytes, size_t len);
void put_head(blob_t *out, major_t major, uint64_t argument);
void put_string(blob_t *out, major_t major, const void *content, size_t len);

#endif
