#include "log.h"

#include <stdarg.h>
#include <stdio.h>

/* ION cuts a memo at 256 bytes, with its time stamp. */
enum { LINE_SIZE = 230 };

/* ION's AMP_DEBUG macros will not do: all threads format into one buffer, without a lock. */
void log_line(const char *format, ...)
{
    char line[LINE_SIZE] = "[?] dtnma_ari: ";
    size_t start = strlen(line);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line + start, sizeof line - start, format, arguments);
    va_end(arguments);
    writeMemo(line);
    fprintf(stderr, "%s\n", line);
}

void log_refusal(const char *function, const dtnma_error_t *err)
{
    if (err->offset > 0)
        log_line("%s refused: %s (at byte %zu)", function, err->message, err->offset);
    else
        log_line("%s refused: %s", function, err->message);
}

void log_left_out(const char *noun, size_t index, size_t count, const blob_t *bytes,
                  const dtnma_error_t *why)
{
    enum { SHOWN = 12 };
    char hex[2 * SHOWN + 1] = "?";
    for (size_t i = 0; bytes && i < bytes->length && i < SHOWN; i++)
        snprintf(hex + 2 * i, sizeof hex - 2 * i, "%02x", bytes->value[i]);
    log_line("left out %s %zu of %zu (%s): %s", noun, index + 1, count, hex, why->message);
}

void log_surplus(const char *what, size_t count)
{
    if (count > 0)
        log_line("ignored %zu byte%s after %s", count, count == 1 ? "" : "s", what);
}
