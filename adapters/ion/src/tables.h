/* ION's process-wide tables. An ari_t holds its nickname, issuer and tag as indexes into three of
 * them, which have 100 places each and never shrink. */
#ifndef ADAPTER_TABLES_H
#define ADAPTER_TABLES_H

#include "structures.h"

enum { NAME_TABLES = 3 };

/* How full the tables of names were at some time. */
typedef struct {
    vec_idx_t counts[NAME_TABLES];
} tables_mark_t;

/* Takes ION's locks on every table that reading consults. */
void tables_lock(void);
void tables_unlock(void);

/* Rolling back removes the names that were added since the mark, so that refused input uses up no
 * places. The tables must stay locked from one to the other. */
tables_mark_t tables_mark(void);
void tables_roll_back(tables_mark_t mark);

/* Sets the three indexes of `ari` to the names of `object`, adding those that are new. The tables
 * must be locked. */
bool tables_intern(const dtnma_amp_object_t *object, ari_reg_t *ari, dtnma_error_t *err);

/* The reverse, which takes the locks that it needs. The strings belong to the tables. */
bool tables_resolve(const ari_reg_t *ari, dtnma_amp_object_t *object, dtnma_error_t *err);

#endif
