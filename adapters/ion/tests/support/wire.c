#include "wire.h"

#define DECODER(codec, name) ((codec) == ADAPTER ? name : STOCK(name))

blob_t borrow(bytes_t bytes)
{
    return (blob_t){.value = bytes.bytes, .length = bytes.len, .alloc = bytes.len};
}

bytes_t bytes_of(const blob_t *blob)
{
    return (bytes_t){blob->value, blob->length};
}

bool consume_equal(blob_t *blob, bytes_t expected)
{
    bool is_equal =
        blob && blob->length == expected.len && !memcmp(blob->value, expected.bytes, expected.len);
    blob_release(blob, 1);
    return is_equal;
}

message_t read_message(codec_t codec, bytes_t bytes)
{
    blob_t data = borrow(bytes);
    message_t read = {.opcode = bytes.len > 0 ? MSG_HDR_GET_OPCODE(bytes.bytes[0]) : 0};
    if (read.opcode == MSG_TYPE_REG_AGENT)
        read.structure = DECODER(codec, msg_agent_deserialize)(&data, &read.status);
    else if (read.opcode == MSG_TYPE_RPT_SET)
        read.structure = DECODER(codec, msg_rpt_deserialize)(&data, &read.status);
    else if (read.opcode == MSG_TYPE_PERF_CTRL)
        read.structure = DECODER(codec, msg_ctrl_deserialize)(&data, &read.status);
    else
        read.structure = DECODER(codec, msg_tbl_deserialize)(&data, &read.status);
    return read;
}

blob_t *write_message(codec_t codec, message_t message)
{
    enum { AMPLE = 1 << 16 };
    static int (*const stock[])(QCBOREncodeContext *, void *) = {
        msg_agent_serialize, msg_rpt_serialize, msg_ctrl_serialize, msg_tbl_serialize};

    if (codec == STOCK_ION)
        return cut_serialize_wrapper(AMPLE, message.structure, (cut_enc_fn)stock[message.opcode]);
    if (message.opcode == MSG_TYPE_REG_AGENT)
        return msg_agent_serialize_wrapper(message.structure);
    if (message.opcode == MSG_TYPE_RPT_SET)
        return msg_rpt_serialize_wrapper(message.structure);
    if (message.opcode == MSG_TYPE_PERF_CTRL)
        return msg_ctrl_serialize_wrapper(message.structure);
    return msg_tbl_serialize_wrapper(message.structure);
}

void release_message(message_t message)
{
    if (!message.structure)
        return;
    if (message.opcode == MSG_TYPE_REG_AGENT)
        msg_agent_release(message.structure, 1);
    else if (message.opcode == MSG_TYPE_RPT_SET)
        msg_rpt_release(message.structure, 1);
    else if (message.opcode == MSG_TYPE_PERF_CTRL)
        msg_ctrl_release(message.structure, 1);
    else
        msg_tbl_release(message.structure, 1);
}

tnv_t *parameter_of(message_t message)
{
    return ari_get_param(ac_get(((msg_ctrl_t *)message.structure)->ac, 0), 0);
}

static int add_message(msg_grp_t *group, message_t message)
{
    if (message.opcode == MSG_TYPE_REG_AGENT)
        return msg_grp_add_msg_agent(group, message.structure);
    if (message.opcode == MSG_TYPE_RPT_SET)
        return msg_grp_add_msg_rpt(group, message.structure);
    if (message.opcode == MSG_TYPE_PERF_CTRL)
        return msg_grp_add_msg_ctrl(group, message.structure);
    return msg_grp_add_msg_tbl(group, message.structure);
}

static blob_t *relay_messages(msg_grp_t *from, msg_grp_t *to)
{
    to->time = from->time;
    for (vec_idx_t i = 0; i < vec_num_entries_ptr(&from->msgs); i++) {
        message_t message = read_message(ADAPTER, bytes_of(vec_at(&from->msgs, i)));
        bool is_added = message.structure && message.opcode == msg_grp_get_type(from, i) &&
                        add_message(to, message) == AMP_OK;
        release_message(message);
        if (!is_added)
            return NULL;
    }
    return msg_grp_serialize_wrapper(to);
}

blob_t *relay_group(bytes_t bytes)
{
    blob_t data = borrow(bytes), *relayed = NULL;
    int status;
    msg_grp_t *from = msg_grp_deserialize(&data, &status), *to = msg_grp_create(1);
    bool has_messages = bytes.len > 0 && bytes.bytes[0] != 0x81;

    if (from && to && status == AMP_OK && (vec_num_entries_ptr(&from->msgs) > 0) == has_messages)
        relayed = relay_messages(from, to);
    if (from)
        msg_grp_release(from, 1);
    if (to)
        msg_grp_release(to, 1);
    return relayed;
}

void check_carried_as(bytes_t message, bytes_t expected, const char *cause)
{
    logged("");
    mute(true);
    message_t read = read_message(ADAPTER, message);
    mute(false);
    CHECK(cause ? logged(cause) : !logged("dtnma_ari"));
    if (CHECK(read.structure && read.status == AMP_OK))
        CHECK(consume_equal(write_message(ADAPTER, read), expected));
    release_message(read);
    bytes_free(message);
    bytes_free(expected);
}

void check_carried(bytes_t message)
{
    check_carried_as(message, bytes_copy(message.bytes, message.len), NULL);
}

bytes_t spell(const char *before, const char *repeated, size_t times, const char *after)
{
    char *hex = malloc(strlen(before) + times * strlen(repeated) + strlen(after) + 1);
    char *end = stpcpy(hex, before);
    while (times-- > 0)
        end = stpcpy(end, repeated);
    strcpy(end, after);
    bytes_t bytes = bytes_from_hex(hex);
    free(hex);
    return bytes;
}

bytes_t group_ending_with(bytes_t message)
{
    char start[64];
    snprintf(start, sizeof start, "830047" PERFORM "8115410f59%04zx", message.len);
    bytes_t group = spell(start, "00", message.len, "");
    memcpy(group.bytes + group.len - message.len, message.bytes, message.len);
    return group;
}

void check_group_refused(bytes_t group, const char *cause)
{
    blob_t data = borrow(group);
    size_t names = name_count();
    int status = AMP_FAIL;

    mute(true);
    msg_grp_t *read = msg_grp_deserialize(&data, &status);
    mute(false);
    CHECK(logged(cause));
    CHECK(name_count() == names);
    if (CHECK(read && status == AMP_OK)) {
        CHECK(vec_num_entries_ptr(&read->msgs) == 0);
        msg_grp_release(read, 1);
    }
}
