/* The mark on a stored record that only the adapter can load. */
#ifndef ADAPTER_MARKS_H
#define ADAPTER_MARKS_H

#include "structures.h"

/* Every record starts with an ARI, and this would be a literal of the reserved type 31. */
enum { NEEDS_ADAPTER = 0xf3 };

/* Whether the record in ION's store starts with the mark. An ADM's definitions have no record. */
bool is_marked(const db_desc_t *record);

#endif
