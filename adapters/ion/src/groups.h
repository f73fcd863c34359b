/* Message groups, which ION keeps as a time and the bytes of each message. Failures are reported
 * as in codec.h. */
#ifndef ADAPTER_GROUPS_H
#define ADAPTER_GROUPS_H

#include "codec.h"

/* An empty group with room for so many messages, or NULL. */
msg_grp_t *new_group(size_t messages);

/* Fails unless every message is valid and ION can hold it, so that none is acted on alone. */
msg_grp_t *decode_group(const blob_t *bytes, dtnma_error_t *err);
blob_t *encode_group(const msg_grp_t *group, dtnma_error_t *err);

/* Encodes a message, and appends it. */
bool add_to_group(msg_grp_t *group, const form_t *form, const void *message, dtnma_error_t *err);

#endif
