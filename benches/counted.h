/* What the drivers share. Callgrind counts the instructions within each call of counted_pass, and
 * the driver prints one line for each, in the same order. */
#ifndef COUNTED_H
#define COUNTED_H

#include <stdlib.h>

#include "../c-tests/support/check.h"

typedef struct {
    char class[16];
    bytes_t text, binary;
    dtnma_ari_t *ari;
    dtnma_amp_t *group;
} row_t;

typedef struct {
    const char *name;
    void (*run)(const row_t *row);
} operation_t;

/* The context that the operations use. */
extern const dtnma_ctx_t *ctx;

/* Each ends with an operation that has no name. Reading includes freeing the value. */
extern const operation_t ari_operations[], group_operations[];

void must(dtnma_status_t status);
void pass(const operation_t *operation, const row_t *first, size_t count);
extern void (*volatile const count_pass)(const operation_t *, const row_t *, size_t);

#endif
