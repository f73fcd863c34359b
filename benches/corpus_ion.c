/* Measures ION's functions on the corpus of message groups. Decoding reads a group and every
 * message in it, and releases them. Encoding writes every message and the group, and releases the
 * bytes. */
#include "measure.h"
#include "node.h"

enum { MAX_GROUPS = 1024, MAX_MESSAGES = 32 };

typedef struct {
    time_t time;
    int count, types[MAX_MESSAGES];
    void *messages[MAX_MESSAGES];
} group_t;

static blob_t wires[MAX_GROUPS];
static group_t groups[MAX_GROUPS];
static size_t group_count;

static void *decode_message(int type, blob_t *bytes, int *status)
{
    switch (type) {
    case MSG_TYPE_REG_AGENT:
        return msg_agent_deserialize(bytes, status);
    case MSG_TYPE_RPT_SET:
        return msg_rpt_deserialize(bytes, status);
    case MSG_TYPE_PERF_CTRL:
        return msg_ctrl_deserialize(bytes, status);
    default:
        return msg_tbl_deserialize(bytes, status);
    }
}

static void decode(blob_t *wire, group_t *out)
{
    int status;
    msg_grp_t *group = msg_grp_deserialize(wire, &status);
    REQUIRE(group && status == AMP_OK);
    out->time = group->time;
    out->count = vec_num_entries_ptr(&group->msgs);
    REQUIRE(out->count <= MAX_MESSAGES);
    for (int i = 0; i < out->count; i++) {
        out->types[i] = msg_grp_get_type(group, i);
        out->messages[i] = decode_message(out->types[i], vec_at(&group->msgs, i), &status);
        REQUIRE(out->messages[i] && status == AMP_OK);
    }
    msg_grp_release(group, 1);
}

static void release(const group_t *group)
{
    for (int i = 0; i < group->count; i++) {
        if (group->types[i] == MSG_TYPE_REG_AGENT)
            msg_agent_release(group->messages[i], 1);
        else if (group->types[i] == MSG_TYPE_RPT_SET)
            msg_rpt_release(group->messages[i], 1);
        else if (group->types[i] == MSG_TYPE_PERF_CTRL)
            msg_ctrl_release(group->messages[i], 1);
        else
            msg_tbl_release(group->messages[i], 1);
    }
}

static blob_t *encode(const group_t *from)
{
    msg_grp_t *group = msg_grp_create(from->count);
    group->time = from->time;
    for (int i = 0; i < from->count; i++) {
        if (from->types[i] == MSG_TYPE_REG_AGENT)
            msg_grp_add_msg_agent(group, from->messages[i]);
        else if (from->types[i] == MSG_TYPE_RPT_SET)
            msg_grp_add_msg_rpt(group, from->messages[i]);
        else if (from->types[i] == MSG_TYPE_PERF_CTRL)
            msg_grp_add_msg_ctrl(group, from->messages[i]);
        else
            msg_grp_add_msg_tbl(group, from->messages[i]);
    }
    blob_t *wire = msg_grp_serialize_wrapper(group);
    msg_grp_release(group, 1);
    return wire;
}

static void load(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    REQUIRE(group_count < MAX_GROUPS);
    bytes_t bytes = bytes_from_hex(field[0]);
    blob_t *wire = &wires[group_count];
    *wire = (blob_t){.value = bytes.bytes, .length = bytes.len, .alloc = bytes.len};
    decode(wire, &groups[group_count]);
    blob_t *again = encode(&groups[group_count++]);
    REQUIRE(again && blob_compare(again, wire) == 0);
    blob_release(again, 1);
}

static void decode_pass(const void *user)
{
    (void)user;
    for (size_t i = 0; i < group_count; i++) {
        group_t group;
        decode(&wires[i], &group);
        release(&group);
    }
}

static void encode_pass(const void *user)
{
    (void)user;
    for (size_t i = 0; i < group_count; i++)
        blob_release(encode(&groups[i]), 1);
}

int main(int argc, char **argv)
{
    const char *corpus = start_measuring(argc, argv, "-");
    node_start();
    for_each_row(corpus, "bench-groups.hex", load, NULL);
    REQUIRE(group_count > 0);
    measure("group", "amp_decode", decode_pass, NULL, group_count, "-");
    measure("group", "amp_encode", encode_pass, NULL, group_count, "-");
    return EXIT_SUCCESS;
}
