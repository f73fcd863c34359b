/* Converting between the library's values and ION's structures.
 *
 * `make_` and `fill_` go to ION, whose tables must be locked. They fail if ION cannot hold the
 * value unchanged, with the cause in the reader, or for want of memory, with none. A `make_` then
 * leaves nothing behind; after a `fill_`, ION's release function frees whatever was made so far.
 *
 * `add_` goes the other way, into a builder. Failures stick, so it returns nothing.
 *
 * ION and the library number types alike. Structures pass as `void *`, as in ION's collections. */
#ifndef ADAPTER_CONVERT_H
#define ADAPTER_CONVERT_H

#include "log.h"
#include "view.h"

typedef struct {
    dtnma_error_t *err;
    /* Nothing in the structure will be run, so it may name controls that ION does not know. */
    bool is_only_shown;
} reader_t;

typedef struct {
    dtnma_amp_builder_t *builder;
    /* The adapter's own first refusal. The builder keeps those of the library. */
    dtnma_error_t *err;
    /* Set by a call of a macro whose record is marked. NULL unless a record is being written. */
    bool *calls_marked_macro;
} writer_t;

typedef void *make_fn(const reader_t *in, const dtnma_amp_t *value);
typedef void add_fn(writer_t *out, const void *structure);

/* collections.c */
bool reserve(const reader_t *in, vector_t *vector, size_t count);
bool fill_vector(const reader_t *in, vector_t *vector, const dtnma_amp_t *value,
                 make_fn *make_item);
void add_required(writer_t *out, const void *structure, add_fn *add);
void add_each(writer_t *out, const vector_t *vector, add_fn *add_item);

/* Appends to a vector that has the room, and that no other thread has yet. ION's vec_push would
 * take a lock, and search from the first slot. */
static inline void place(vector_t *vector, void *item)
{
    vector->data[vector->next_idx++] = (vector_entry_t){.occupied = 1, .value = item};
    vector->num_free--;
}

/* fields.c */
char *copy_text(const void *text, size_t len);
void fill_endpoint(eid_t *endpoint, const void *name, size_t len);
bool fill_time(time_t *held, uint64_t time, dtnma_error_t *err);
uint64_t time_for_wire(time_t time, dtnma_error_t *err);

/* values.c */
bool fill_value(const reader_t *in, tnv_t *tnv, const dtnma_amp_t *value);
bool fill_tnvc(const reader_t *in, tnvc_t *tnvc, const dtnma_amp_t *value);
void add_scalar(writer_t *out, const tnv_t *tnv, uint32_t as_literal);
make_fn make_tnv, make_tnvc;
add_fn add_tnv, add_tnvc;

/* aris.c */
bool fill_ari(const reader_t *in, ari_t *ari, const dtnma_amp_t *value);
void add_reference(writer_t *out, const ari_reg_t *reference, const tnvc_t *parameters);
make_fn make_ari, make_ac, make_expr;
add_fn add_ari, add_ac, add_expr;

/* controls.c */
make_fn make_ctrl;
add_fn add_ctrl;

/* definitions.c */
make_fn make_var, make_rptt, make_mac, make_rule;
add_fn add_var, add_rptt, add_mac, add_rule;

/* reports.c */
make_fn make_rpt, make_tbl;
add_fn add_rpt, add_tbl;

/* messages.c */
make_fn make_register_agent, make_perform_control;
add_fn add_register_agent, add_perform_control;

#endif
