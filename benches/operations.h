/* The library's operations on whole values, through the C ABI. */
#ifndef OPERATIONS_H
#define OPERATIONS_H

#include <stdlib.h>

#include "check.h"
#include "measure.h"

typedef struct {
    char class[40];
    bytes_t text, binary;
    dtnma_ari_t *ari;
    dtnma_amp_t *group;
} row_t;

typedef struct {
    const char *name;
    void (*run)(const row_t *row);
} operation_t;

/* Each ends with an operation that has no name. Reading includes freeing the value. */
extern const operation_t ari_operations[], group_operations[];

void must(dtnma_status_t status);

/* Measures each operation on the rows, with the most allocations that it makes for one. */
void measure_operations(const char *class, const operation_t *operations, const row_t *first,
                        size_t count);

#endif
