/* The records of ION's own store. Failures are reported as in codec.h.
 *
 * A record has ION's layout, and ION reads it without the adapter wherever its reader is able to.
 * On the rest, such as a REAL32, that reader fails, and within a rule or a macro it crashes. Such
 * a record is given a first octet that makes ION skip it cleanly and leave it in the store. */
#ifndef ADAPTER_STORE_H
#define ADAPTER_STORE_H

#include "codec.h"

/* A variable, a report template or a macro, whose record is its form on the wire. */
blob_t *store_definition(const form_t *form, const void *definition, dtnma_error_t *err);
void *load_definition(const form_t *form, const blob_t *record, dtnma_error_t *err);

/* A control that waits for its time. */
blob_t *store_control(const ctrl_t *control, dtnma_error_t *err);
ctrl_t *load_control(const blob_t *record, dtnma_error_t *err);

/* A rule, and how far it has run. */
blob_t *store_rule(const rule_t *rule, dtnma_error_t *err);
rule_t *load_rule(const blob_t *record, dtnma_error_t *err);

#endif
