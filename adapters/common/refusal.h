/* Why an adapter cannot convert something. An `err` starts with the status DTNMA_OK. */
#ifndef ADAPTER_REFUSAL_H
#define ADAPTER_REFUSAL_H

#include <dtnma_ari.h>

/* Each records the cause, unless `err` already has one, and returns false. */
bool refuse(dtnma_error_t *err, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool refuse_for_memory(dtnma_error_t *err);

#endif
