/* Just enough JSON for the vector files, read in place. A value is a pointer to its first
 * character, and NULL is one that is missing. Malformed text ends the test. */
#ifndef SUPPORT_JSON_H
#define SUPPORT_JSON_H

#include "check.h"

typedef const char *json_t;

json_t json_member(json_t object, const char *key);

/* The first item of an array, and the one after an item. */
json_t json_first(json_t array);
json_t json_next(json_t item);
size_t json_count(json_t array);

bool json_is_true(json_t value);
bool json_is_string(json_t value, const char *text);
uint64_t json_unsigned(json_t number);
int64_t json_signed(json_t number);

/* The content of a string as UTF-8, or what its hex digits spell. The caller frees both. */
bytes_t json_text(json_t string);
bytes_t json_hex(json_t string);

#endif
