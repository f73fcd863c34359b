/* A walk over CBOR items, whatever they hold. */
#ifndef ADAPTER_CBOR_ITEMS_H
#define ADAPTER_CBOR_ITEMS_H

#include <dtnma_ari.h>

/* RFC 8949, 3 */
enum { MAJOR_TEXT = 3, MAJOR_ARRAY = 4, MAJOR_MAP = 5, MAJOR_TAG = 6, MAJOR_SHIFT = 5 };
enum { CBOR_TRUE = 0xf5, CBOR_NULL = 0xf6 };
#define ARRAY_OF(count) (MAJOR_ARRAY << MAJOR_SHIFT | (count))

/* Items in a row. */
typedef struct {
    const uint8_t *at, *end;
} items_t;

size_t length_of(items_t items);
size_t count_items(items_t items);
bool next_is(const items_t *items, int major);

/* Removes the next item and returns it. It is empty if there is no well-formed one. */
items_t take(items_t *items);

/* Removes the next item if it is this one byte. */
bool skip_byte(items_t *items, uint8_t byte);

/* Each is for a string or a container that `take` has returned. */
bool is_indefinite(items_t item);
items_t contents_of(items_t item);

#endif
