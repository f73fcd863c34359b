#include "json.h"

#include <stdlib.h>

static json_t after_space(json_t at)
{
    return at + strspn(at, " ");
}

static json_t end_of(json_t value)
{
    int depth = 0;
    if (!strchr("\"[{", *value))
        return value + strcspn(value, ",]} ");
    do {
        if (*value == '\0')
            abort();
        if (*value == '"')
            while (*++value != '"')
                value += *value == '\\';
        depth += (*value == '[' || *value == '{') - (*value == ']' || *value == '}');
        value++;
    } while (depth > 0);
    return value;
}

json_t json_first(json_t array)
{
    json_t first = array ? after_space(array + 1) : "]";
    return *first == ']' || *first == '}' ? NULL : first;
}

json_t json_next(json_t item)
{
    json_t separator = after_space(end_of(item));
    return *separator == ',' || *separator == ':' ? after_space(separator + 1) : NULL;
}

size_t json_count(json_t array)
{
    size_t count = 0;
    for (json_t item = json_first(array); item; item = json_next(item))
        count++;
    return count;
}

json_t json_member(json_t object, const char *key)
{
    for (json_t name = json_first(object); name; name = json_next(json_next(name)))
        if (json_is_string(name, key))
            return json_next(name);
    return NULL;
}

bool json_is_true(json_t value)
{
    return strncmp(value, "true", 4) == 0;
}

bool json_is_string(json_t value, const char *text)
{
    size_t len = strlen(text);
    return *value == '"' && strncmp(value + 1, text, len) == 0 && value[1 + len] == '"';
}

uint64_t json_unsigned(json_t number)
{
    return strtoull(number, NULL, 10);
}

int64_t json_signed(json_t number)
{
    return strtoll(number, NULL, 10);
}

static unsigned long hex_number(json_t digits, size_t count)
{
    char copy[5] = {0};
    return strtoul(memcpy(copy, digits, count), NULL, 16);
}

/* Writes the character of the \u escape at `*at`, which may be the first of a surrogate pair. */
static size_t unicode_escape(json_t *at, uint8_t *out)
{
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    unsigned long point = hex_number(*at + 2, 4);
    *at += 6;
    if (point >> 10 == 0xd800 >> 10) {
        point = 0x10000 + ((point & 0x3ff) << 10 | (hex_number(*at + 2, 4) & 0x3ff));
        *at += 6;
    }
    size_t more = (size_t)(point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    out[0] = (uint8_t)(leads[more] | point >> 6 * more);
    for (size_t i = 1; i <= more; i++)
        out[i] = (uint8_t)(0x80 | (point >> 6 * (more - i) & 0x3f));
    return 1 + more;
}

bytes_t json_text(json_t string)
{
    static const char escapes[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    bytes_t text = bytes_copy(string, (size_t)(end_of(string) - string));
    text.len = 0;
    for (json_t at = string + 1; *at != '"';) {
        if (*at != '\\') {
            text.bytes[text.len++] = (uint8_t)*at++;
        } else if (at[1] == 'u') {
            text.len += unicode_escape(&at, text.bytes + text.len);
        } else {
            text.bytes[text.len++] = (uint8_t)meanings[strchr(escapes, at[1]) - escapes];
            at += 2;
        }
    }
    return text;
}

bytes_t json_hex(json_t string)
{
    bytes_t decoded = bytes_copy(string, strcspn(string + 1, "\"") / 2);
    for (size_t i = 0; i < decoded.len; i++)
        decoded.bytes[i] = (uint8_t)hex_number(string + 1 + 2 * i, 2);
    return decoded;
}
