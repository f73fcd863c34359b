#include "cbor_items.h"

/* The low bits of the first byte. */
enum { INFO_MASK = 0x1f, ONE_BYTE_FOLLOWS = 24, INDEFINITE = 31 };

size_t length_of(items_t items)
{
    return (size_t)(items.end - items.at);
}

bool next_is(const items_t *items, int major)
{
    return items->at < items->end && *items->at >> MAJOR_SHIFT == major;
}

items_t take(items_t *items)
{
    size_t len;
    if (ari_measure_cbor(NULL, items->at, length_of(*items), &len, NULL) != DTNMA_OK)
        len = 0;
    items->at += len;
    return (items_t){items->at - len, items->at};
}

size_t count_items(items_t items)
{
    size_t count = 0;
    while (length_of(take(&items)) > 0)
        count++;
    return count;
}

bool is_indefinite(items_t item)
{
    return (*item.at & INFO_MASK) == INDEFINITE;
}

items_t contents_of(items_t item)
{
    int info = *item.at & INFO_MASK;
    if (is_indefinite(item))
        return (items_t){item.at + 1, item.end - 1};
    return (items_t){item.at + 1 + (info < ONE_BYTE_FOLLOWS ? 0 : 1 << (info - ONE_BYTE_FOLLOWS)),
                     item.end};
}

bool skip_byte(items_t *items, uint8_t byte)
{
    bool found = length_of(*items) > 0 && *items->at == byte;
    items->at += found;
    return found;
}
