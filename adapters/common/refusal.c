#include "refusal.h"

#include <stdarg.h>
#include <stdio.h>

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
