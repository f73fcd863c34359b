/* ION's log. */
#ifndef ADAPTER_LOG_H
#define ADAPTER_LOG_H

#include "refusal.h"
#include "structures.h"

/* Writes one line to ion.log and to standard error, where ION's own codec complains. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
void log_refusal(const char *function, const dtnma_error_t *err);

/* Logs that the member at `index`, of `count`, is not carried with the others. The first of its
 * `bytes`, which may be NULL, tell which it is. */
void log_left_out(const char *noun, size_t index, size_t count, const blob_t *bytes,
                  const dtnma_error_t *why);

/* Logs any bytes that are left after `what`. ION ignores them too. */
void log_surplus(const char *what, size_t count);

#endif
