/* ION's vectors and the benchmark's groups, both ways between the adapter and ION's own codec:
 * whole, cut at every length, and with each allocation failed in turn. */
#include "json.h"
#include "support/wire.h"

/* What makes a message of each kind of vector. */
static const struct {
    const char *kind, *prefix;
} CARRIERS[] = {
    {"message", ""},
    {"ari", PERFORM},
    {"tnv", WITH_PARAMETER "0c0c4176"},
    {"mac", WITH_PARAMETER "04"},
    {"rpt", WITH_PARAMETER "06"},
    {"rptt", WITH_PARAMETER "07"},
    {"sbr", WITH_PARAMETER "08"},
    {"tbl", WITH_PARAMETER "09"},
    {"tbr", WITH_PARAMETER "0b"},
    {"var", WITH_PARAMETER "0c"},
    {"tnvc", WITH_PARAMETER "23"},
    {"ac", WITH_PARAMETER "25"},
    {"expr", WITH_PARAMETER "26"},
};

static bool has_quirk(json_t line, const char *quirk)
{
    json_t quirks = json_member(line, "quirks");
    for (json_t each = quirks ? json_first(quirks) : NULL; each; each = json_next(each))
        if (json_is_string(each, quirk))
            return true;
    return false;
}

static bytes_t carry(json_t kind, bytes_t wire)
{
    for (size_t i = 0; i < COUNT(CARRIERS); i++)
        if (json_is_string(kind, CARRIERS[i].kind)) {
            bytes_t message = spell(CARRIERS[i].prefix, "00", wire.len, "");
            memcpy(message.bytes + message.len - wire.len, wire.bytes, wire.len);
            return message;
        }
    abort();
}

/* The adapter writes ION's bytes, except that a BOOL is the f4 or f5 which ION can read. */
static void check_written(blob_t *written, bytes_t wire, bool has_raw_bool)
{
    size_t changed = 0;
    if (CHECK(written && written->length == wire.len))
        for (size_t i = 0; i < wire.len; i++)
            if (written->value[i] != wire.bytes[i])
                changed += CHECK(wire.bytes[i] <= 1 && written->value[i] == 0xf4 + wire.bytes[i]);
    CHECK((changed > 0) == has_raw_bool);
    blob_release(written, 1);
}

/* A set keeps the members before the cut. sets.c checks which those are. */
static void check_cut_messages(bytes_t wire)
{
    for (size_t len = 0; len < wire.len; len++) {
        bytes_t cut = bytes_copy(wire.bytes, len);
        mute(true);
        message_t read = read_message(ADAPTER, cut);
        mute(false);
        if (read.opcode == MSG_TYPE_RPT_SET && read.structure)
            CHECK(logged("left out report"));
        else if (read.opcode == MSG_TYPE_TBL_SET && read.structure)
            CHECK(logged("left out table"));
        else
            CHECK(!read.structure && read.status == AMP_FAIL && logged("_deserialize refused: "));
        release_message(read);
        bytes_free(cut);
    }
}

/* The messages before the cut are kept, unless they have controls. */
static void check_cut_group(bytes_t cut, const msg_grp_t *whole)
{
    blob_t data = borrow(cut);
    int status;
    mute(true);
    msg_grp_t *group = msg_grp_deserialize(&data, &status);
    mute(false);
    CHECK(status == AMP_OK && logged("msg_grp_deserialize refused: "));
    CHECK(length_of(&group->msgs) == 0 || length_of(&group->msgs) < length_of(&whole->msgs));
    for (vec_idx_t i = 0; i < length_of(&group->msgs); i++)
        CHECK(msg_grp_get_type(group, i) != MSG_TYPE_PERF_CTRL);
    msg_grp_release(group, 1);
}

static void check_message(bytes_t wire, bool has_raw_bool)
{
    message_t ours = read_message(ADAPTER, wire);
    if (CHECK(ours.structure && ours.status == AMP_OK)) {
        CHECK(consume_equal(write_message(STOCK_ION, ours), wire));
        check_written(write_message(ADAPTER, ours), wire, has_raw_bool);
    }
    release_message(ours);

    if (amp_check_stock_ion(NULL, DTNMA_AMP_MESSAGE, wire.bytes, wire.len, NULL) == DTNMA_OK) {
        message_t theirs = read_message(STOCK_ION, wire);
        if (CHECK(theirs.structure))
            CHECK(consume_equal(write_message(ADAPTER, theirs), wire));
        release_message(theirs);
    }
    check_cut_messages(wire);
}

static void check_group(bytes_t wire)
{
    blob_t data = borrow(wire);
    int status;
    msg_grp_t *group = msg_grp_deserialize(&data, &status);
    for (vec_idx_t i = 0; i < vec_num_entries_ptr(&group->msgs); i++)
        check_message(bytes_of(vec_at(&group->msgs, i)), false);
    CHECK(consume_equal(relay_group(wire), wire));

    for (size_t len = 0; len < wire.len; len++) {
        bytes_t cut = bytes_copy(wire.bytes, len);
        check_cut_group(cut, group);
        bytes_free(cut);
    }
    msg_grp_release(group, 1);
}

/* A failure gives nothing, or costs what the log names. ION's own constructors make up for some. */
static void fail_each_allocation_of(bytes_t group)
{
    blob_t *expected = relay_group(group);
    if (!CHECK(expected))
        return;
    bool has_failed = true;
    for (size_t number = 1; has_failed; number++) {
        forget_names();
        size_t live = live_allocations();
        mute(true);
        logged("");
        fail_allocation(number);
        blob_t *relayed = relay_group(group);
        has_failed = fail_allocation(0);
        mute(false);
        bool is_explained = has_failed && (!relayed || logged("out of memory"));
        CHECK(consume_equal(relayed, bytes_of(expected)) || is_explained);
        forget_names();
        CHECK(live_allocations() == live);
    }
    blob_release(expected, 1);
}

/* The calls of the manager, which take a structure by itself. */
static void check_alone(json_t kind, bytes_t wire, bytes_t carried, bool has_raw_bool)
{
    blob_t data = borrow(wire);
    int status;
    if (json_is_string(kind, "ari")) {
        ari_t *ari = ari_deserialize_raw(&data, &status);
        if (CHECK(ari && status == AMP_OK)) {
            check_written(ari_serialize_wrapper(ari), wire, has_raw_bool);
            ari_release(ari, 1);
        }
        return;
    }
    message_t message = read_message(ADAPTER, carried);
    if (message.structure && json_is_string(kind, "rpt"))
        check_written(rpt_serialize_wrapper(parameter_of(message)->value.as_ptr), wire,
                      has_raw_bool);
    if (message.structure && json_is_string(kind, "tbl"))
        check_written(tbl_serialize_wrapper(parameter_of(message)->value.as_ptr), wire, false);
    release_message(message);
}

static void check_structure(json_t line, bytes_t wire)
{
    json_t kind = json_member(line, "kind");
    bytes_t message = carry(kind, wire), group = group_ending_with(message);
    if (has_quirk(line, "unknown-table-template")) {
        check_group_refused(group, "ION does not know the template");
    } else {
        check_message(message, has_quirk(line, "bool-raw"));
        check_alone(kind, wire, message, has_quirk(line, "bool-raw"));
        fail_each_allocation_of(group);
    }
    bytes_free(group);
    bytes_free(message);
}

/* Where ION's bytes do not denote the value that it was given, it must not come out as another. */
static void check_aliased(bytes_t wire)
{
    blob_t data = borrow(wire);
    int status;
    mute(true);
    ari_t *ari = ari_deserialize_raw(&data, &status);
    mute(false);
    CHECK(!ari && status == AMP_FAIL && logged("ari_deserialize_raw refused: "));
}

static void check_line(char *const field[MAX_FIELDS], void *user)
{
    json_t line = field[0];
    bytes_t wire = json_hex(json_member(line, "hex"));
    (void)user;

    if (has_quirk(line, "literal-type-aliased")) {
        check_aliased(wire);
    } else if (json_is_string(json_member(line, "kind"), "group")) {
        check_group(wire);
        /* A group without messages looks like one that was refused. */
        if (json_count(json_member(json_member(line, "value"), "messages")) > 0)
            fail_each_allocation_of(wire);
    } else {
        check_structure(line, wire);
    }
    forget_names();
    bytes_free(wire);
}

static void check_benchmark_group(char *const field[MAX_FIELDS], void *user)
{
    bytes_t wire = bytes_from_hex(field[0]);
    (void)user;
    check_group(wire);
    bytes_free(wire);
}

/* A REAL64 that the two codecs read alike, and that ION reads back as the adapter writes it. */
static void check_nan(const char *hex)
{
    bytes_t wire = spell(WITH_PARAMETER "18", "", 0, hex);
    message_t ours = read_message(ADAPTER, wire), theirs = read_message(STOCK_ION, wire);
    blob_t *written = write_message(ADAPTER, theirs);
    message_t again = read_message(STOCK_ION, bytes_of(written));
    const double *expected = &parameter_of(theirs)->value.as_real64;

    check_subject(hex);
    CHECK(!memcmp(&parameter_of(ours)->value.as_real64, expected, sizeof *expected));
    CHECK(!memcmp(&parameter_of(again)->value.as_real64, expected, sizeof *expected));
    check_subject(NULL);
    release_message(again);
    blob_release(written, 1);
    release_message(theirs);
    release_message(ours);
    bytes_free(wire);
}

static void test_nans(void)
{
    static const char *const nans[] = {
        "f97e00", "f9fe00", "fa7fc00001", "fb7ff80000000007a2", "fbfff0000000000001",
        "f97e01", "f97c01", "f9ffff", "fb7ff8040000000000"};
    for (size_t i = 0; i < COUNT(nans); i++)
        check_nan(nans[i]);
}

int main(void)
{
    node_start();
    for_each_row(PROJECT_DIR "/tests/vectors", "ion-vectors.jsonl", check_line, NULL);
    for_each_row(PROJECT_DIR "/tests/vectors", "ion-captured.jsonl", check_line, NULL);
    for_each_row(PROJECT_DIR "/benches/corpus", "bench-groups.hex", check_benchmark_group, NULL);
    test_nans();
    return node_stop();
}
