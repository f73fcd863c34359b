/* Whole structures, from bytes and to bytes. Each function takes an `err` whose status is DTNMA_OK,
 * and on failure returns NULL or false with the cause there. */
#ifndef ADAPTER_CODEC_H
#define ADAPTER_CODEC_H

#include "convert.h"

/* How one of ION's structures is coded. */
typedef struct {
    /* A DTNMA_AMP_ kind. */
    uint32_t kind;
    make_fn *make;
    add_fn *add;
} form_t;

extern const form_t REGISTER_AGENT, PERFORM_CONTROL;
extern const form_t ARI, CONTROL, RPT, TBL, VAR, RPTT, MAC, SBR, TBR;

/* Any bytes after the structure are logged. */
void *decode(const form_t *form, const blob_t *bytes, dtnma_error_t *err);
blob_t *encode(const form_t *form, const void *structure, dtnma_error_t *err);

/* Like `decode`, but gives the number of those bytes and logs nothing. */
void *decode_whole(const form_t *form, const blob_t *bytes, size_t *surplus, dtnma_error_t *err);

/* Like `decode`, for a structure that others may follow. */
void *decode_start(const form_t *form, const blob_t *bytes, size_t *used, dtnma_error_t *err);

/* Like `encode`, and sets the flag if the structure calls a macro whose record is marked. */
blob_t *encode_record(const form_t *form, const void *structure, bool *calls_marked_macro,
                      dtnma_error_t *err);

/* The first steps of `decode`: the library's value, which the caller frees with amp_free. */
dtnma_amp_t *decode_value(uint32_t kind, const blob_t *bytes, size_t *used, dtnma_error_t *err);

/* The library's amp_split and amp_take_part. The part is borrowed. */
bool split(uint32_t kind, const blob_t *bytes, dtnma_amp_frame_t *frame, dtnma_error_t *err);
bool take_part(dtnma_amp_parts_t *parts, blob_t *part, dtnma_error_t *err);

bool has_opcode(const blob_t *message, int opcode, dtnma_error_t *err);

/* Whether ION's own reader would take a structure. If not, `err` says why. */
bool stock_ion_reads(uint32_t kind, const blob_t *bytes, dtnma_error_t *err);

#endif
