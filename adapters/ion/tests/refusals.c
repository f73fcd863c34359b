/* Each limit of ION's structures: the most that fits passes unchanged, and one more is refused. */
#include "support/wire.h"

#define TOO_MANY "ION holds 100 members in a collection, not 101"
#define HAS_NUL "ION cannot hold text with a NUL"

static void check_passes(bytes_t message)
{
    message_t read = read_message(ADAPTER, message);
    if (CHECK(read.structure))
        CHECK(consume_equal(write_message(ADAPTER, read), message));
    release_message(read);
    bytes_free(message);
}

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
        {"019864", "019865", "6161", "80"},                                      /* recipients */
        {"01809864", "01809865", "828216410000", ""},                            /* reports */
        {"03809864", "03809865", "818a181b4100", ""},                            /* tables */
        {"03808198658a181b4100", "03808198668a181b4100", "0501126161", ""},      /* rows */
        {PERFORM "414178051864", PERFORM "414178051865", "1111", ""},            /* parameters */
        {"0180818282164100051864", "0180818282164100051865", "1111", ""},        /* entries */
        {WITH_PARAMETER "26149864", WITH_PARAMETER "26149865", "4301", ""},      /* terms */
        {WITH_PARAMETER "070741749864", WITH_PARAMETER "070741749865", "4301", ""}, /* a RPTT */
        {WITH_PARAMETER "0404416d9864", WITH_PARAMETER "0404416d9865", "8115410f", ""}, /* a MAC */
    };
    for (size_t i = 0; i < COUNT(collections); i++) {
        const char *member = collections[i].member, *after = collections[i].after;
        check_passes(spell(collections[i].hundred, member, 100, after));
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
    check_group_refused(over, TOO_MANY);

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
        check_passes(naming(before, after, next++, 1));
    /* The first of the two would fit, and must not keep the last place. */
    check_refused(naming(before, after, 500, 2), cause);
    check_passes(naming(before, after, next, 1));
    check_refused(naming(before, after, next + 1, 1), cause);
    check_passes(naming(before, after, 0, 2));
    forget_names();
}

static void test_values(void)
{
    check_passes(spell("006f", "61", 15, ""));
    check_refused(spell("0070", "61", 16, ""), "15 bytes of an endpoint name, not 16");
    check_passes(spell("01817840", "61", 64, "80"));
    check_passes(spell(WITH_PARAMETER "12791000", "61", 4096, ""));
    check_passes(bytes_from_hex(PERFORM "31404040"));

    static const char *const refused[][2] = {
        {"0063610062", HAS_NUL},
        {"01816361006280", HAS_NUL},
        {PERFORM "2363610062", HAS_NUL},
        {WITH_PARAMETER "1263610062", HAS_NUL},
        {"021b800000000000000080", "does not fit ION's time_t"},
        {"01808183821641001b800000000000000000", "does not fit ION's time_t"},
        {WITH_PARAMETER "018115411f", "ION does not know this control"},
        {WITH_PARAMETER "0404416d818115411f", "ION does not know this control"},
        {"038081828a181b411f05011401", "ION does not know the template"},
        {"038081828a181b410005011401", "column 0 of a row is not of the type"},
        {"038081828a181b41000502121261616161", "does not have the 1 columns"},
        {"038081828a181b410005011263610062", HAS_NUL},
        {PERFORM "431b0000000100000000", "refused: "},   /* a UINT of 2^32, which ION reads as 0 */
        {PERFORM "414178070114616e01", "refused: "},     /* a parameter with a name */
        {PERFORM "8115410f00", "refused: "},             /* a byte too many */
        {"0700", "refused: "},                           /* an unknown opcode */
    };
    for (size_t i = 0; i < COUNT(refused); i++)
        check_refused(bytes_from_hex(refused[i][0]), refused[i][1]);
}

static void test_groups(void)
{
    static const char *const refused[] = {
        "820040", "820001", "8300", "80", "00", "811b8000000000000000"};
    for (size_t i = 0; i < COUNT(refused); i++) {
        bytes_t group = bytes_from_hex(refused[i]);
        check_group_refused(group, "msg_grp_deserialize refused: ");
        bytes_free(group);
    }
    /* Both reserved bits of a header, a head that is too long, and each width of a time. */
    check_passes(bytes_from_hex("c20080"));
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
    check_parameter_refused(tnv_from_map(AMP_TYPE_UINT, 1), "stands for another");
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
    msg_agent_t overrun = {.hdr = {0}};
    memset(&overrun.agent_id, 'a', sizeof overrun.agent_id);
    CHECK_REFUSES(msg_agent_serialize_wrapper(&overrun), "overran");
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

/* 503 bytes, as hex after "Anonymous ARI: 0x", just fill the manager's 1024. */
static void test_displayed_ari(void)
{
    bytes_t most = spell("025901f3", "61", 499, ""), more = spell("025901f4", "61", 500, "");
    blob_t data = borrow(most);
    int status;

    ari_t *ari = ari_deserialize_raw(&data, &status);
    CHECK(consume_equal(ari_serialize_wrapper(ari), most));
    ari_release(ari, 1);
    data = borrow(more);
    ari = ari_deserialize_raw(&data, &status);
    CHECK_REFUSES(ari_serialize_wrapper(ari), "ION displays 503 bytes of an ARI, not 504");
    ari_release(ari, 1);
    bytes_free(most);
    bytes_free(more);
}

/* A row of contacts prints as 182 bytes, and one of a long string as 102, into 8192 bytes. */
static void test_displayed_table(void)
{
    static const char contact[] = "0506202014141616010101010101";
    bytes_t most = spell("038081982a8a18934100", contact, 41, "");
    message_t read = read_message(ADAPTER, most);
    tbl_t *table = vec_at(&((msg_tbl_t *)read.structure)->tbls, 0);

    check_passes(most);
    check_refused(spell("038081982b8a18934100", contact, 42, ""), "42 rows could overrun");
    tbl_add_row(table, tnvc_copy(tbl_get_row(table, 0)));
    CHECK_REFUSES(write_message(ADAPTER, read), "42 rows could overrun");
    release_message(read);

    char long_string[256] = "0501127864";
    memset(long_string + strlen(long_string), '6', 200);
    check_passes(spell("038081984e8a181b4100", long_string, 77, ""));
    check_refused(spell("038081984f8a181b4100", long_string, 78, ""), "78 rows could overrun");
    check_passes(spell("03808198658a181b4101", "0501248c181d4100", 100, ""));
    check_refused(spell("03808198658a181b4101", "050124c115410500", 100, ""), "could overrun");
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
    test_arguments();
    test_displayed_ari();
    test_displayed_table();
    return node_stop();
}
