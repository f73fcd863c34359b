/* Measures the stack that operations need. Each runs on a thread whose stack is painted, and the
 * paint that is gone is counted. */
#ifndef SUPPORT_STACK_H
#define SUPPORT_STACK_H

#include "check.h"

/* What stands before and after the inside of one level. */
typedef struct {
    const char *open, *close;
} nesting_t;

/* Writes `core` within `depth` levels to `out`, and gives the end. */
char *nest(char *out, nesting_t nesting, unsigned depth, const char *core);

typedef struct {
    const char *name;
    dtnma_status_t (*run)(void);
    size_t most;
} operation_t;

/* Runs each, which must succeed, and raises its `most`. */
void measure_stack(operation_t *operations, size_t count);

/* Prints the most of each, which must be within the figure in docs/limits.md. */
void report_stack(const operation_t *operations, size_t count);

#endif
