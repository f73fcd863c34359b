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

/* The messages of a group, as far as they can be found and ION has room for them. */
typedef struct {
    blob_t messages[VEC_MAX_IDX];
    size_t found, announced;
} incoming_t;

/* Gives a cause if some are not found. */
static void find_messages(incoming_t *group, dtnma_amp_parts_t parts, dtnma_error_t *err)
{
    group->announced = parts.count;
    for (group->found = 0; group->found < group->announced; group->found++) {
        if (group->found == VEC_MAX_IDX) {
            refuse(err, "ION holds %d messages in a group, not %zu", VEC_MAX_IDX, group->announced);
            return;
        }
        if (!take_part(&parts, &group->messages[group->found], err))
            return;
    }
    log_surplus("a group", parts.rest_len);
}

static int opcode_of(const blob_t *message)
{
    return message->length > 0 ? MSG_HDR_GET_OPCODE(message->value[0]) : MSG_TYPE_UNK;
}

static bool has_known_opcode(const blob_t *message, dtnma_error_t *err)
{
    int opcode = opcode_of(message);
    return (opcode != MSG_TYPE_UNK && opcode <= MSG_TYPE_TBL_SET) ||
           refuse(err, "a message has no known opcode");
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
static bool are_controls_whole(const incoming_t *group, dtnma_error_t *err)
{
    bool are_whole = group->found == group->announced;
    if (group->announced == 1)
        return are_whole;

    tables_lock();
    tables_mark_t mark = tables_mark();
    for (size_t i = 0; are_whole && i < group->found; i++) {
        const blob_t *message = &group->messages[i];
        are_whole = opcode_of(message) == MSG_TYPE_PERF_CTRL ? can_hold_controls(message, err)
                                                             : has_known_opcode(message, err);
    }
    if (!are_whole)
        tables_roll_back(mark);
    tables_unlock();
    return are_whole;
}

/* nm_mgr asserts that it gets a structure for each set and registration, and from ION 4.1.4 on a
 * failed assertion aborts. So a message that would give none must not be in the group. */
static bool gives_structure(const blob_t *message, dtnma_error_t *why)
{
    dtnma_amp_frame_t frame;
    size_t used;
    switch (opcode_of(message)) {
    case MSG_TYPE_RPT_SET:
    case MSG_TYPE_TBL_SET:
        return split(DTNMA_AMP_MESSAGE, message, &frame, why);
    case MSG_TYPE_REG_AGENT:
        amp_free(decode_value(DTNMA_AMP_MESSAGE, message, &used, why));
        return why->status == DTNMA_OK;
    default:
        return has_known_opcode(message, why);
    }
}

/* Fails only for want of memory. */
static bool fill_group(msg_grp_t *group, const incoming_t *incoming, dtnma_error_t *err)
{
    enum { UNCHECKED, WHOLE, REFUSED } controls = UNCHECKED;

    for (size_t i = 0; i < incoming->found; i++) {
        const blob_t *message = &incoming->messages[i];
        dtnma_error_t why = {0};
        if (opcode_of(message) == MSG_TYPE_PERF_CTRL) {
            if (controls == UNCHECKED)
                controls = are_controls_whole(incoming, err) ? WHOLE : REFUSED;
            if (controls == REFUSED)
                continue;
        } else if (!gives_structure(message, &why)) {
            log_left_out("message", i, incoming->announced, message, &why);
            continue;
        }
        blob_t *copy = blob_create(message->value, message->length, message->length);
        if (!add_to_group(group, copy, err))
            return false;
    }
    return true;
}

msg_grp_t *decode_group(const blob_t *bytes, dtnma_error_t *err)
{
    dtnma_amp_frame_t frame;
    incoming_t incoming;
    if (!split(DTNMA_AMP_GROUP, bytes, &frame, err))
        return NULL;
    find_messages(&incoming, frame.members, err);

    msg_grp_t *group = new_group(incoming.found);
    if (group && fill_group(group, &incoming, err)) {
        /* ION does not act on this time, so one that it cannot hold costs no message. */
        if (!fill_time(&group->time, frame.time, err))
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
