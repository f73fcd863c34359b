#include "groups.h"

#include "admit.h"
#include "framing.h"
#include "tables.h"

/* ION complains of a group that has room for no message. */
msg_grp_t *new_group(size_t messages)
{
    return msg_grp_create(messages > 0 ? (uint8_t)messages : 1);
}

/* Takes `message`, even on failure. The room is made first, because msg_grp_add_msg reports
 * success when it cannot grow the list of opcodes. */
static bool append(msg_grp_t *group, blob_t *message, dtnma_error_t *err)
{
    if (vec_num_entries_ptr(&group->msgs) >= VEC_MAX_IDX)
        refuse(err, "ION holds %d messages in a group", VEC_MAX_IDX);
    else if (blob_grow(&group->types, 1) != AMP_OK || vec_make_room(&group->msgs, 1) != VEC_OK)
        refuse_for_memory(err);
    else
        return msg_grp_add_msg(group, message, MSG_HDR_GET_OPCODE(message->value[0])) == AMP_OK;
    blob_release(message, 1);
    return false;
}

/* `rest` is a group that the library has read. */
static bool split(msg_grp_t *group, blob_t rest, dtnma_error_t *err)
{
    uint64_t members, time;
    if (!take_head(&rest, MAJOR_ARRAY, &members) || !take_head(&rest, MAJOR_UINT, &time))
        return refuse(err, "a group does not start with its length and its time");
    group->time = (time_t)time;

    for (uint64_t i = 1; i < members; i++) {
        blob_t message;
        if (!take_string(&rest, MAJOR_BYTES, &message))
            return refuse(err, "a message is not a byte string");
        blob_t *copy = blob_create(message.value, message.length, message.length);
        if (!copy)
            return refuse_for_memory(err);
        if (!append(group, copy, err))
            return false;
    }
    return true;
}

static msg_grp_t *make_group(const blob_t *bytes, size_t messages, dtnma_error_t *err)
{
    msg_grp_t *group = new_group(messages);
    if (!group) {
        refuse_for_memory(err);
    } else if (!split(group, *bytes, err)) {
        msg_grp_release(group, 1);
        return NULL;
    }
    return group;
}

msg_grp_t *decode_group(const blob_t *bytes, dtnma_error_t *err)
{
    dtnma_amp_t *value = decode_value(DTNMA_AMP_GROUP, bytes, NULL, err);
    if (!value)
        return NULL;

    tables_mark_t mark = tables_lock();
    msg_grp_t *group = admit(value, err) ? make_group(bytes, count_of(value), err) : NULL;
    if (!group)
        tables_roll_back(mark);
    tables_unlock();
    amp_free(value);
    return group;
}

blob_t *encode_group(const msg_grp_t *group, dtnma_error_t *err)
{
    if (!group || group->time < 0) {
        refuse(err, group ? "AMP has no negative times" : "the group is NULL");
        return NULL;
    }
    vector_t *messages = (vector_t *)&group->msgs;
    vec_idx_t count = vec_num_entries_ptr(messages);
    size_t capacity = 2 * MAX_HEAD_SIZE;
    for (vec_idx_t i = 0; i < count; i++) {
        const blob_t *message = vec_at(messages, i);
        if (!message) {
            refuse(err, "message %d of the group is NULL", i);
            return NULL;
        }
        capacity += MAX_HEAD_SIZE + message->length;
    }

    blob_t *bytes = blob_create(NULL, 0, capacity);
    if (!bytes) {
        refuse_for_memory(err);
        return NULL;
    }
    put_head(bytes, MAJOR_ARRAY, 1u + count);
    put_head(bytes, MAJOR_UINT, (uint64_t)group->time);
    for (vec_idx_t i = 0; i < count; i++) {
        const blob_t *message = vec_at(messages, i);
        put_string(bytes, MAJOR_BYTES, message->value, message->length);
    }
    return bytes;
}

bool add_to_group(msg_grp_t *group, const form_t *form, const void *message, dtnma_error_t *err)
{
    if (!group)
        return refuse(err, "the group is NULL");
    blob_t *bytes = encode(form, message, err);
    return bytes && append(group, bytes, err);
}
