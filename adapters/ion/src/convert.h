/* Converting between the library's values and ION's structures.
 *
 * `make_` and `fill_` go to ION. They take a value that was admitted, with ION's tables still
 * locked, and fail only for want of memory. A `make_` then leaves nothing behind; after a `fill_`,
 * ION's release function frees whatever was made so far.
 *
 * `add_` goes the other way, into a builder. Failures stick, so it returns nothing.
 *
 * ION and the library number types alike. Structures pass as `void *`, as in ION's collections. */
#ifndef ADAPTER_CONVERT_H
#define ADAPTER_CONVERT_H

#include "log.h"
#include "view.h"

typedef struct {
    dtnma_amp_builder_t *builder;
    /* The adapter's own first refusal. The builder keeps those of the library. */
    dtnma_error_t *err;
    /* Set by a call of a macro whose record is marked. NULL unless a record is being written. */
    bool *calls_marked_macro;
} writer_t;

typedef void *make_fn(const dtnma_amp_t *value);
typedef void add_fn(writer_t *out, const void *structure);

/* collections.c */
bool fill_vector(vector_t *vector, const dtnma_amp_t *value, make_fn *make_item);
char *copy_text(const char *text, size_t len);
void add_required(writer_t *out, const void *structure, add_fn *add);
void add_each(writer_t *out, const vector_t *vector, add_fn *add_item);
uint64_t time_for_wire(writer_t *out, time_t time);

/* values.c */
bool is_scalar(uint32_t type);
bool fill_value(tnv_t *tnv, const dtnma_amp_t *value);
void add_scalar(writer_t *out, const tnv_t *tnv, uint32_t as_literal);
make_fn make_tnv, make_tnvc;
add_fn add_tnv, add_tnvc;

/* aris.c */
bool fill_ari(ari_t *ari, const dtnma_amp_t *value);
void *find_definition(ari_t *control);
make_fn make_ari, make_ac, make_expr, make_ctrl;
add_fn add_ari, add_ac, add_expr, add_ctrl;

/* definitions.c */
make_fn make_var, make_rptt, make_mac, make_rule;
add_fn add_var, add_rptt, add_mac, add_rule;

/* reports.c */
make_fn make_rpt, make_tbl;
add_fn add_rpt, add_tbl;

/* messages.c */
make_fn make_register_agent, make_perform_control, make_report_set, make_table_set;
add_fn add_register_agent, add_perform_control, add_report_set, add_table_set;

#endif
