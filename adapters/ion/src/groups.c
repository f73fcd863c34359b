#include "groups.h"

#include "framing.h"
#include "tables.h"

/* ION complains of a group that has room for no message. */
msg_grp_t *new_group(size_t messages)
{
    return msg_grp_create(messages > 0 ? (uint8_t)messages : 1);
}

/* The room is made first, because msg_grp_add_msg reports success when it cannot grow the list of
 * opcodes. */
bool add_to_group(msg_grp_t *group, blob_t *message, dtnma_error_t *err)
{
    if (!message)
        return false;
    if (!group)
        refuse(err, "the group is NULL");
    else if (length_of(&group->msgs) >= VEC_MAX_IDX)
        refuse(err, "ION holds %d messages in a group", VEC_MAX_IDX);
    else if (blob_grow(&group->types, 1) != AMP_OK || vec_make_room(&group->msgs, 1) != VEC_OK)
        refuse_for_memory(err);
    else
        return msg_grp_add_msg(group, message, MSG_HDR_GET_OPCODE(message->value[0])) == AMP_OK;
    blob_release(message, 1);
    return false;
}

static bool take_message(blob_t *rest, blob_t *message, dtnma_error_t *err)
{
    return take_string(rest, MAJOR_BYTES, message) ||
           refuse(err, "a message is cut short, or is not a byte string");
}

static bool has_known_opcode(const blob_t *message, dtnma_error_t *err)
{
    return (message->length > 0 && MSG_HDR_GET_OPCODE(message->value[0]) <= MSG_TYPE_TBL_SET) ||
           refuse(err, "a message has no known opcode");
}

static bool has_controls(const blob_t *message)
{
    return MSG_HDR_GET_OPCODE(message->value[0]) == MSG_TYPE_PERF_CTRL;
}

static bool can_hold_controls(const blob_t *message, dtnma_error_t *err)
{
    size_t surplus;
    msg_ctrl_t *controls = decode_whole(&PERFORM_CONTROL, message, &surplus, err);
    if (controls)
        msg_ctrl_release(controls, 1);
    return controls != NULL;
}

/* ION runs each message before it reads the next, so these are read once ahead of it. A message
 * without a known opcode may have been meant as controls. */
static bool are_controls_whole(blob_t rest, size_t count, dtnma_error_t *err)
{
    if (count > VEC_MAX_IDX)
        return refuse(err, "ION holds %d messages in a group, not %zu", VEC_MAX_IDX, count);

    tables_lock();
    tables_mark_t mark = tables_mark();
    bool are_whole = true;
    for (size_t i = 0; are_whole && i < count; i++) {
        blob_t message;
        are_whole = take_message(&rest, &message, err) && has_known_opcode(&message, err) &&
                    (!has_controls(&message) || can_hold_controls(&message, err));
    }
    if (!are_whole)
        tables_roll_back(mark);
    tables_unlock();
    return are_whole;
}

/* Fails only for want of memory. */
static bool split(msg_grp_t *group, const blob_t *messages, size_t count, dtnma_error_t *err)
{
    enum { UNCHECKED, WHOLE, REFUSED } controls = count == 1 ? WHOLE : UNCHECKED;
    blob_t rest = *messages, message;

    for (size_t i = 0; i < count && take_message(&rest, &message, err); i++) {
        dtnma_error_t why = {0};
        if (!has_known_opcode(&message, &why)) {
            log_left_out("message", i, count, &message, &why);
            continue;
        }
        if (has_controls(&message) && controls == UNCHECKED)
            controls = are_controls_whole(*messages, count, err) ? WHOLE : REFUSED;
        if (has_controls(&message) && controls == REFUSED)
            continue;

        blob_t *copy = blob_create(message.value, message.length, message.length);
        if (!add_to_group(group, copy, err))
            return length_of(&group->msgs) == VEC_MAX_IDX;
    }
    if (err->status == DTNMA_OK)
        log_surplus("a group", rest.length);
    return true;
}

msg_grp_t *decode_group(const blob_t *bytes, dtnma_error_t *err)
{
    blob_t rest = bytes ? *bytes : (blob_t){0};
    uint64_t members, time;
    if (!take_head(&rest, MAJOR_ARRAY, &members) || members == 0 || members != (size_t)members ||
        !take_head(&rest, MAJOR_UINT, &time)) {
        refuse(err, "a group does not start with its length and its time");
        return NULL;
    }

    size_t count = (size_t)members - 1;
    msg_grp_t *group = new_group(count < VEC_MAX_IDX ? count : VEC_MAX_IDX);
    if (group && split(group, &rest, count, err)) {
        /* ION does not act on this time, so one that it cannot hold costs no message. */
        if (!fill_time(&group->time, time, err))
            group->time = 0;
        return group;
    }
    refuse_for_memory(err);
    if (group)
        msg_grp_release(group, 1);
    return NULL;
}

blob_t *encode_group(const msg_grp_t *group, dtnma_error_t *err)
{
    if (!group || group->time < 0) {
        refuse(err, group ? "AMP has no negative times" : "the group is NULL");
        return NULL;
    }
    vector_t *messages = (vector_t *)&group->msgs;
    vec_idx_t count = length_of(messages);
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
