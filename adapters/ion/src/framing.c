#include "framing.h"

/* RFC 8949, section 3: below 24 the argument is in the initial byte; 24 to 27 announce 1, 2, 4 or
 * 8 bytes of it. */
enum { MAJOR_SHIFT = 5, ONE_BYTE = 24, EIGHT_BYTES = 27 };

static size_t argument_size(unsigned info)
{
    return info < ONE_BYTE ? 0 : (size_t)1 << (info - ONE_BYTE);
}

static unsigned shortest_info(uint64_t argument)
{
    unsigned info = argument < ONE_BYTE ? (unsigned)argument : ONE_BYTE;
    while (info >= ONE_BYTE && info < EIGHT_BYTES && argument >> 8 * argument_size(info) != 0)
        info++;
    return info;
}

size_t head_size(uint64_t argument)
{
    return 1 + argument_size(shortest_info(argument));
}

void put_bytes(blob_t *out, const void *bytes, size_t len)
{
    memcpy(out->value + out->length, bytes, len);
    out->length += len;
}

void put_head(blob_t *out, major_t major, uint64_t argument)
{
    unsigned info = shortest_info(argument);
    out->value[out->length++] = (uint8_t)((unsigned)major << MAJOR_SHIFT | info);
    for (size_t left = argument_size(info); left > 0; left--)
        out->value[out->length++] = (uint8_t)(argument >> 8 * (left - 1));
}

void put_string(blob_t *out, major_t major, const void *content, size_t len)
{
    put_head(out, major, len);
    put_bytes(out, content, len);
}
