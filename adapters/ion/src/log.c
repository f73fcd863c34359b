#include "log.h"

#include <stdarg.h>
#include <stdio.h>

/* ION cuts a memo at 256 bytes, with its time stamp. */
enum { LINE_SIZE = 230 };

bool refuse(dtnma_error_t *err, const char *format, ...)
{
    if (err->status == DTNMA_OK) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(err->message, sizeof err->message, format, arguments);
        va_end(arguments);
        err->status = DTNMA_ERR_UNREPRESENTABLE;
    }
    return false;
}

bool refuse_for_memory(dtnma_error_t *err)
{
    if (err->status == DTNMA_OK) {
        refuse(err, "out of memory");
        err->status = DTNMA_ERR_NO_MEMORY;
    }
    return false;
}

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
