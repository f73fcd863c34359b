#include "escapes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { PERCENT_ENCODED_LENGTH = 3 };

/* Stores the character at the start of the text, and returns how long its spelling is. */
static size_t next_character(const char *text, size_t len, unsigned char *character)
{
    if (len >= PERCENT_ENCODED_LENGTH && text[0] == '%' && isxdigit((unsigned char)text[1]) &&
        isxdigit((unsigned char)text[2])) {
        *character = (unsigned char)strtoul((char[]){text[1], text[2], '\0'}, NULL, 16);
        return PERCENT_ENCODED_LENGTH;
    }
    *character = len > 0 ? (unsigned char)text[0] : '\0';
    return len > 0;
}

size_t drop_needless_backslashes(char *copy, const char *text, size_t len)
{
    size_t copied = 0;
    for (size_t at = 0, step; at < len; at += step) {
        unsigned char first, second;
        size_t dropped = 0;
        step = next_character(text + at, len - at, &first);
        if (first == '\\') {
            size_t backslash = step;
            step += next_character(text + at + step, len - at - step, &second);
            if ((second == ' ' || ispunct(second)) && !strchr("\\\"'", second))
                dropped = backslash;
        }
        memcpy(copy + copied, text + at + dropped, step - dropped);
        copied += step - dropped;
    }
    return copied;
}
