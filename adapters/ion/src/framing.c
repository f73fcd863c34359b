#include "framing.h"

/* RFC 8949, section 3: below 24 the argument is in the initial byte; 24 to 27 announce 1, 2, 4 or
 * 8 bytes of it. */
enum { MAJOR_SHIFT = 5, INFO_MASK = 0x1f, ONE_BYTE = 24, EIGHT_BYTES = 27 };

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

blob_t bytes_after(const blob_t *bytes, size_t count)
{
    return (blob_t){.value = bytes->value + count, .length = bytes->length - count};
}

bool take_head(blob_t *rest, major_t major, uint64_t *argument)
{
    if (rest->length == 0 || rest->value[0] >> MAJOR_SHIFT != major)
        return false;
    unsigned info = rest->value[0] & INFO_MASK;
    if (info > EIGHT_BYTES || argument_size(info) >= rest->length)
        return false;

    size_t size = argument_size(info);
    *argument = size == 0 ? info : 0;
    for (size_t i = 1; i <= size; i++)
        *argument = *argument << 8 | rest->value[i];
    *rest = bytes_after(rest, 1 + size);
    return true;
}

bool take_string(blob_t *rest, major_t major, blob_t *content)
{
    uint64_t len;
    if (!take_head(rest, major, &len) || len > rest->length)
        return false;
    *content = (blob_t){.value = rest->value, .length = (size_t)len};
    *rest = bytes_after(rest, content->length);
    return true;
}

bool clear_integer(blob_t bytes)
{
    blob_t rest = bytes;
    uint64_t argument;
    if (!take_head(&rest, MAJOR_UINT, &argument) && !take_head(&rest, MAJOR_NINT, &argument))
        return false;
    size_t size = bytes.length - rest.length;
    bytes.value[0] = size == 1 ? 0 : bytes.value[0] & INFO_MASK;
    memset(bytes.value + 1, 0, size - 1);
    return true;
}
