/* Each limit of ION's structures, in messages that are carried whole or not at all: the most that
 * fits passes unchanged, and one more is refused. */
#include "support/wire.h"

#define TOO_MANY "ION holds 100 members in a collection, not 101"
#define HAS_NUL "ION cannot hold text with a NUL"

/* By itself, and as the second message of a group, which then must not yield its first. */
static void check_refused(bytes_t message, const char *cause)
{
    bytes_t group = group_ending_with(message);
    size_t names = name_count();

    check_subject(cause);
    mute(true);
    message_t read = read_message(ADAPTER, message);
    mute(false);
    CHECK(!read.structure && read.status == AMP_FAIL);
    CHECK(logged(cause));
    CHECK(name_count() == names);
    check_group_refused(group, cause);
    check_subject(NULL);
    bytes_free(group);
    bytes_free(message);
}

static void test_members(void)
{
    static const struct {
        const char *hundred, *one_more, *member, *after;
    } collections[] = {
        {"02009864", "02009865", "8115410f", ""},                                /* controls */
        {PERFORM "414178051864", PERFORM "414178051865", "1111", ""},            /* parameters */
        {WITH_PARAMETER "26149864", WITH_PARAMETER "26149865", "4301", ""},      /* terms */
        {WITH_PARAMETER "070741749864", WITH_PARAMETER "070741749865", "4301", ""}, /* a RPTT */
        {WITH_PARAMETER "0404416d9864", WITH_PARAMETER "0404416d9865", "8115410f", ""}, /* a MAC */
    };
    for (size_t i = 0; i < COUNT(collections); i++) {
        const char *member = collections[i].member, *after = collections[i].after;
        check_carried(spell(collections[i].hundred, member, 100, after));
        check_refused(spell(collections[i].one_more, member, 101, after), TOO_MANY);
    }
}

static void test_messages_of_a_group(void)
{
    bytes_t full = spell("986500", "43020080", 100, "");
    bytes_t over = spell("986600", "43020080", 101, "");
    blob_t data = borrow(full);
    int status;

    CHECK(consume_equal(relay_group(full), full));
    check_group_refused(over, "ION holds 100 messages in a group, not 101");

    msg_grp_t *group = msg_grp_deserialize(&data, &status);
    msg_agent_t *message = msg_agent_create();
    mute(true);
    status = msg_grp_add_msg_agent(group, message);
    mute(false);
    CHECK(status == AMP_FAIL && logged("ION holds 100 messages in a group"));
    CHECK(consume_equal(msg_grp_serialize_wrapper(group), full));
    msg_agent_release(message, 1);
    msg_grp_release(group, 1);
    bytes_free(full);
    bytes_free(over);
}

/* A message of `count` ARIs, each `before` and then two bytes that count up from `first`. */
static bytes_t naming(const char *before, const char *after, unsigned first, unsigned count)
{
    char hex[64], *end = hex + sprintf(hex, "0200%02x", 0x80 + count);
    for (unsigned i = 0; i < count; i++)
        end += sprintf(end, "%s%04x%s", before, 0x1000 + first + i, after);
    return bytes_from_hex(hex);
}

static void test_table(vector_t *table, const char *before, const char *after, const char *cause)
{
    unsigned next = 0;
    for (unsigned room = VEC_MAX_IDX - vec_num_entries_ptr(table); room > 1; room--)
        check_carried(naming(before, after, next++, 1));
    /* The first of the two would fit, and must not keep the last place. */
    check_refused(naming(before, after, 500, 2), cause);
    check_carried(naming(before, after, next, 1));
    check_refused(naming(before, after, next + 1, 1), cause);
    check_carried(naming(before, after, 0, 2));
    forget_names();
}

static void test_values(void)
{
    check_carried(spell("006f", "61", 15, ""));
    check_carried_as(spell("0070", "61", 16, ""), spell("006f", "61", 15, ""),
                     "ION keeps only 15 of the 16 bytes of an endpoint name");
    check_carried_as(bytes_from_hex(PERFORM "2363616200"), bytes_from_hex(PERFORM "23626162"),
                     NULL);
    check_carried_as(bytes_from_hex(PERFORM "8115410f00"), bytes_from_hex(PERFORM "8115410f"),
                     "ignored 1 byte after a message");
    check_carried_as(bytes_from_hex(WITH_PARAMETER "111818"), bytes_from_hex(WITH_PARAMETER "1118"),
                     "ignored 1 byte after a message");
    /* This ends in 18 as well, but in a name. */
    check_carried_as(bytes_from_hex(PERFORM "811542181800"), bytes_from_hex(PERFORM "8115421818"),
                     "ignored 1 byte after a message");
    check_carried(spell("01817840", "61", 64, "80"));
    check_carried(spell(WITH_PARAMETER "12791000", "61", 4096, ""));
    check_carried(bytes_from_hex(PERFORM "31404040"));

    static const char *const refused[][2] = {
        {PERFORM "2363610062", HAS_NUL},
        {WITH_PARAMETER "1263610062", HAS_NUL},
        {"021b800000000000000080", "does not fit ION's time_t"},
        {WITH_PARAMETER "018115411f", "ION does not know this control"},
        {WITH_PARAMETER "0404416d818115411f", "ION does not know this control"},
        {WITH_PARAMETER "1118c8", "ION takes a BYTE as one raw octet"},
        {WITH_PARAMETER "0182164100", "neither a control nor a macro"},
        {PERFORM "431b0000000100000000", "refused: "},   /* a UINT of 2^32, which ION reads as 0 */
        {PERFORM "414178070114616e01", "refused: "},     /* a parameter with a name */
        {"0700", "refused: "},                           /* an unknown opcode */
    };
    for (size_t i = 0; i < COUNT(refused); i++)
        check_refused(bytes_from_hex(refused[i][0]), refused[i][1]);
}

static void test_groups(void)
{
    static const char *const refused[][2] = {
        {"820040", "left out message 1 of 1"},
        {"820001", "is not a byte string"},
        {"8300", "is cut short"},
        {"830047" PERFORM "8115410f" "47" PERFORM, "is cut short"},
        {"80", "does not start with its length and its time"},
        {"00", "does not start with its length and its time"},
    };
    for (size_t i = 0; i < COUNT(refused); i++) {
        bytes_t group = bytes_from_hex(refused[i][0]);
        check_group_refused(group, refused[i][1]);
        bytes_free(group);
    }
    /* Both reserved bits of a header, a head that is too long, and each width of a time. */
    check_carried(bytes_from_hex("c20080"));
    static const char *const relayed[][2] = {
        {"9802180559000302" "0080", "820543020080"}, {"8117", "8117"}, {"811818", "811818"},
        {"8118ff", "8118ff"}, {"81190100", "81190100"}, {"811a00010000", "811a00010000"}};
    for (size_t i = 0; i < COUNT(relayed); i++) {
        bytes_t group = bytes_from_hex(relayed[i][0]), expected = bytes_from_hex(relayed[i][1]);
        CHECK(consume_equal(relay_group(group), expected));
        bytes_free(group);
        bytes_free(expected);
    }
}

#define CHECK_REFUSES(call, cause)                                                                 \
    do {                                                                                           \
        mute(true);                                                                                \
        bool is_null = (call) == NULL;                                                             \
        mute(false);                                                                               \
        CHECK(is_null && logged(cause));                                                           \
    } while (0)

static void check_parameter_refused(tnv_t *parameter, const char *cause)
{
    ari_t *ari = adm_build_ari(AMP_TYPE_CTRL, 1, 0, 0);
    ari_add_parm_val(ari, parameter);
    CHECK_REFUSES(ari_serialize_wrapper(ari), cause);
    ari_release(ari, 1);
}

static void test_writing(void)
{
    check_parameter_refused(tnv_from_map(AMP_TYPE_STR, 1), "stands for another");
    check_parameter_refused(tnv_from_obj(AMP_TYPE_STR, NULL), "NULL");
    check_parameter_refused(tnv_from_obj(AMP_TYPE_AC, NULL), "NULL");
    check_parameter_refused(tnv_from_obj(AMP_TYPE_OPER, NULL), "type 5 has no form");
    check_parameter_refused(tnv_create(), "type 40 has no form");

    ari_t time = {.type = AMP_TYPE_LIT, .as_lit.type = AMP_TYPE_TV};
    CHECK_REFUSES(ari_serialize_wrapper(&time), "a literal of type 32");
    ari_t dangling = {.as_reg = {.flags = ARI_FLAG_NN, .nn_idx = VEC_MAX_IDX - 1}};
    CHECK_REFUSES(ari_serialize_wrapper(&dangling), "that ION's tables lack");
    msg_ctrl_t early = {.start = -1};
    CHECK_REFUSES(msg_ctrl_serialize_wrapper(&early), "no negative times");
    msg_grp_t early_group = {.time = -1};
    CHECK_REFUSES(msg_grp_serialize_wrapper(&early_group), "no negative times");
}

/* What is odd in memory, and yet is sent by ION. */
static void test_written_as_by_ion(void)
{
    ari_t *ari = adm_build_ari(AMP_TYPE_EDD, 1, 0, 0);
    ari_add_parm_val(ari, tnv_from_map(AMP_TYPE_UINT, 1));
    blob_t *expected = STOCK(ari_serialize_wrapper)(ari);
    CHECK(consume_equal(ari_serialize_wrapper(ari), bytes_of(expected)));
    blob_release(expected, 1);
    ari_release(ari, 1);

    struct {
        msg_agent_t message;
        char after;
    } full = {.after = '\0'};
    memset(&full.message.agent_id, 'a', sizeof full.message.agent_id);
    expected = STOCK(msg_agent_serialize_wrapper)(&full.message);
    CHECK(consume_equal(msg_agent_serialize_wrapper(&full.message), bytes_of(expected)));
    blob_release(expected, 1);
}

static void test_arguments(void)
{
    bytes_t control = bytes_from_hex("020080");
    blob_t data = borrow(control);
    int status;

    CHECK_REFUSES(msg_rpt_deserialize(&data, &status), "opcode 2, not 1");
    CHECK_REFUSES(msg_rpt_deserialize(NULL, &status), "NULL");
    CHECK_REFUSES(msg_rpt_serialize_wrapper(NULL), "NULL");
    CHECK_REFUSES(msg_grp_serialize_wrapper(NULL), "NULL");
    CHECK_REFUSES(ctrl_db_serialize(NULL), "NULL");
    CHECK_REFUSES(rule_db_serialize_wrapper(NULL), "NULL");
    CHECK_REFUSES(rule_db_deserialize_raw(NULL, &status), "refused: ");
    fail_allocation(1);
    CHECK_REFUSES(msg_ctrl_deserialize(&data, &status), "out of memory");
    CHECK(fail_allocation(0) && status == AMP_SYSERR);
    bytes_free(control);
}

int main(void)
{
    node_start();
    test_members();
    test_messages_of_a_group();
    test_table(&gVDB.nicknames, "8219", "4100", "table of 100 nicknames is full");
    test_table(&gVDB.issuers, "2c417642", "", "table of 100 issuers is full");
    test_table(&gVDB.tags, "1c417642", "", "table of 100 tags is full");
    test_values();
    test_groups();
    test_writing();
    test_written_as_by_ion();
    test_arguments();
    return node_stop();
}
