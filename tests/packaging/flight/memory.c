/* For programs with no C library: linking them shows that these four functions are all that
 * the flight library needs. */
#include "bare.h"

#include <stdint.h>

void *memmove(void *to, const void *from, size_t len)
{
    unsigned char *target = to;
    const unsigned char *source = from;
    bool forward = (uintptr_t)to < (uintptr_t)from;
    for (size_t i = 0; i < len; i++) {
        size_t at = forward ? i : len - 1 - i;
        target[at] = source[at];
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t len)
{
    return memmove(to, from, len);
}

void *memset(void *to, int byte, size_t len)
{
    while (len-- > 0)
        ((unsigned char *)to)[len] = (unsigned char)byte;
    return to;
}

int memcmp(const void *a, const void *b, size_t len)
{
    const unsigned char *left = a, *right = b;
    for (size_t i = 0; i < len; i++) {
        if (left[i] != right[i])
            return left[i] - right[i];
    }
    return 0;
}
