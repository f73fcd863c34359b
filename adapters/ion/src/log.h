/* Refusals, and ION's log. */
#ifndef ADAPTER_LOG_H
#define ADAPTER_LOG_H

#include "structures.h"

/* Records why something cannot be converted, unless `err` already has a cause. Returns false. */
bool refuse(dtnma_error_t *err, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool refuse_for_memory(dtnma_error_t *err);

/* Writes one line to ion.log and to standard error, where ION's own codec complains. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
void log_refusal(const char *function, const dtnma_error_t *err);

#endif
