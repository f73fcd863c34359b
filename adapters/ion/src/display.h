/* What nm_mgr can print. It prints into buffers of fixed size without a check, and the adapter
 * cannot replace the printing, which is part of the program. So the text is measured beforehand.
 *
 * The names of objects outside ION's own ADMs are not known. In what a stock agent could have sent
 * they are taken to be short, so that nothing is refused that ION carries. In what only the adapter
 * lets through they are taken to be long. */
#ifndef ADAPTER_DISPLAY_H
#define ADAPTER_DISPLAY_H

#include "structures.h"

/* What is assumed of a manager. */
typedef struct {
    bool has_long_names;
    size_t table_text_size;
    /* The longest ARI that it prints in hex. */
    size_t max_ari_size;
} manager_t;

/* This program, given a report or a table of so many bytes. */
manager_t local_manager(size_t member_size);

/* The one at the other end, which may be of any release, given a set of so many bytes. */
manager_t remote_manager(size_t set_size);

/* These take a structure that has a form on the wire. */
typedef bool display_check_fn(const void *structure, manager_t manager, dtnma_error_t *err);
display_check_fn can_display_report, can_display_table;

bool can_display_ari(size_t encoded_size, dtnma_error_t *err);

#endif
