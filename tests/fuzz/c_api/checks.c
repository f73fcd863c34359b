/* What must hold of any call. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

void fail(const char *what, const char *file, int line)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    abort();
}

bool ok(dtnma_status_t status)
{
    REQUIRE(status >= DTNMA_OK && status != DTNMA_ERR_INTERNAL);
    return status == DTNMA_OK;
}

bool ok_or_explained(dtnma_status_t status, const dtnma_error_t *err)
{
    if (ok(status))
        return true;
    size_t len = 0;
    while (len < sizeof err->message && err->message[len] >= ' ' && err->message[len] <= '~')
        len++;
    REQUIRE(err->status == status);
    REQUIRE(len > 0 && len < sizeof err->message && err->message[len] == '\0');
    return false;
}

void touch(const void *bytes, size_t len)
{
    const volatile uint8_t *each = bytes;
    for (size_t i = 0; i < len; i++)
        (void)each[i];
}

void touch_string(const char *text)
{
    if (text)
        touch(text, strlen(text) + 1);
}

bool written(writer_t *write, const void *subject, size_t terminator, bytes_t *out)
{
    size_t needed, len;
    if (!ok(write(subject, NULL, take_below(256), &needed)))
        return false;

    if (needed + terminator > 0) {
        bytes_t short_one = scratch(needed + terminator - 1 - take_below(needed + terminator));
        REQUIRE(write(subject, short_one.bytes, short_one.len, &len) == DTNMA_ERR_BUFFER_TOO_SMALL);
        REQUIRE(len == needed);
    }
    *out = scratch(needed + terminator);
    REQUIRE(write(subject, out->bytes, out->len, &len) == DTNMA_OK && len == needed);
    REQUIRE(!terminator || strlen((const char *)out->bytes) == needed);
    out->len = needed;
    return true;
}
