/* Message groups, which ION keeps as a time and the bytes of each message. Failures are reported
 * as in codec.h. */
#ifndef ADAPTER_GROUPS_H
#define ADAPTER_GROUPS_H

#include "codec.h"

/* An empty group with room for so many messages, or NULL. */
msg_grp_t *new_group(size_t messages);

/* Gives the messages that are in order, and may give a cause in `err` as well. The controls of a
 * group are given all or not at all. */
msg_grp_t *decode_group(const blob_t *bytes, dtnma_error_t *err);
blob_t *encode_group(const msg_grp_t *group, dtnma_error_t *err);

/* Takes the bytes of a message, even on failure. They are NULL if it could not be encoded. */
bool add_to_group(msg_grp_t *group, blob_t *message, dtnma_error_t *err);

#endif
