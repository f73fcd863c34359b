#include "check.h"

#include <stdlib.h>

static unsigned long passed, failed;
static const char *current_subject;

void check_subject(const char *subject)
{
    current_subject = subject;
}

bool check_true(bool held, const char *what, const char *file, int line)
{
    if (held) {
        passed++;
        return true;
    }
    failed++;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    if (current_subject)
        fprintf(stderr, "    for %.300s\n", current_subject);
    return false;
}

bool check_status(dtnma_status_t actual, dtnma_status_t expected, const char *what,
                  const char *file, int line)
{
    if (check_true(actual == expected, what, file, line))
        return true;
    fprintf(stderr, "    got \"%s\", not \"%s\"\n", dtnma_status_text(actual),
            dtnma_status_text(expected));
    return false;
}

bool check_text(const char *actual, const char *expected, const char *file, int line)
{
    if (check_true(actual && strcmp(actual, expected) == 0, "same text", file, line))
        return true;
    fprintf(stderr, "    got %s\n    not %s\n", actual ? actual : "NULL", expected);
    return false;
}

bool check_hex(const uint8_t *bytes, size_t len, const char *expected, const char *file, int line)
{
    bytes_t wanted = bytes_from_hex(expected);
    bool same = len == wanted.len && (len == 0 || memcmp(bytes, wanted.bytes, len) == 0);
    bytes_free(wanted);
    if (check_true(same, "same bytes", file, line))
        return true;
    fputs("    got ", stderr);
    for (size_t i = 0; i < len; i++)
        fprintf(stderr, "%02x", bytes[i]);
    fprintf(stderr, "\n    not %s\n", expected);
    return false;
}

void check_refusal(dtnma_status_t status, const dtnma_error_t *err, size_t input_len)
{
    if (!CHECK(status != DTNMA_OK && status != DTNMA_ERR_INTERNAL))
        return;
    CHECK(err->status == status);
    CHECK(err->offset <= input_len);
    size_t len = 0;
    while (len < sizeof err->message && err->message[len] >= ' ' && err->message[len] <= '~')
        len++;
    CHECK(len > 0 && len < sizeof err->message && err->message[len] == '\0');
}

int check_summary(void)
{
    printf("checks: %lu passed, %lu failed\n", passed, failed);
    return failed == 0 && passed > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
