/* The names that a stock nm_mgr prints for objects. Its own table is private to the program, so
 * they come from the library's copy of ION's ADMs. */
#ifndef ADAPTER_NAMES_H
#define ADAPTER_NAMES_H

#include "structures.h"

/* The lengths of "name", and of the "((TYPE first,TYPE second))" that follows it. */
typedef struct {
    size_t name, formals;
} name_text_t;

/* They are loaded by the first call, and kept. NULL in a build without the names, or for want of
 * memory. */
const dtnma_registry_t *ion_names(void);

/* Corrects `text`, as far as the object that has these bytes is known. */
void measure_name(const dtnma_registry_t *names, const blob_t *ari, name_text_t *text);

#endif
