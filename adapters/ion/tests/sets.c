/* A fault in a report, a table or a message costs only that one. */
#include "support/wire.h"

/* The starts of sets without recipients, and two good members for each. */
#define REPORTS "0180"
#define REPORT_A "828216410005011401"
#define REPORT_B "828216410105011402"
#define TABLES "0380"
#define TABLE_A "828a181b41000501126161"
#define TABLE_B "818a181b4101"

/* A report whose one entry follows, as its type and its value. */
#define REPORT_OF "82821641020501"

typedef struct {
    const char *before, *repeated;
    size_t times;
    const char *cause;
} fault_t;

static void check_left_out(const char *set, const char *first, fault_t fault, const char *last)
{
    char before[128], expected[128];
    size_t names = name_count();
    snprintf(before, sizeof before, "%s83%s%s", set, first, fault.before);
    snprintf(expected, sizeof expected, "%s82%s%s", set, first, last);

    check_subject(fault.before);
    check_carried_as(spell(before, fault.repeated, fault.times, last), bytes_from_hex(expected),
                     fault.cause);
    CHECK(name_count() == names);
    check_subject(NULL);
}

static void test_left_out_on_reading(void)
{
    static const fault_t reports[] = {
        {"8282164102051865", "1111", 101, "ION holds 100 members in a collection, not 101"},
        {REPORT_OF "1263610062", "", 0, "left out report 2 of 3 (828216410205011263610062): ION"},
        {"832c4176416f" "1b8000000000000000" "00", "", 0, "does not fit ION's time_t"},
        {REPORT_OF "141b0000000100000000", "", 0, "left out report 2 of 3"},
        {"82821641020503141314" "20" "3b0000000100000000" "3818", "", 0, "left out report 2 of 3"},
        {REPORT_OF "0182164100", "", 0, "neither a control nor a macro"},
        {REPORT_OF "2628814301", "", 0, "type code is reserved"},
        {REPORT_OF "080b4172000a0580", "", 0, "left out report 2 of 3"},
    };
    static const fault_t tables[] = {
        {"98668a181b4100", "0501126161", 101, "ION holds 100 members in a collection, not 101"},
        {"828a1903e8410005011401", "", 0, "ION does not know the template"},
        {"828a181b410005011401", "", 0, "column 0 of a row is not of the type"},
        {"828a181b41000502121261616161", "", 0, "does not have the 1 columns"},
        {"828a181b410005011263610062", "", 0, "left out table 2 of 3"},
    };
    /* The good members take their places in ION's tables first. */
    check_carried(bytes_from_hex(REPORTS "82" REPORT_A REPORT_B));
    for (size_t i = 0; i < COUNT(reports); i++)
        check_left_out(REPORTS, REPORT_A, reports[i], REPORT_B);
    for (size_t i = 0; i < COUNT(tables); i++)
        check_left_out(TABLES, TABLE_A, tables[i], TABLE_B);
}

/* Members have no framing, so nothing can be found behind one that is malformed. */
static void test_malformed_member(void)
{
    check_carried_as(bytes_from_hex(REPORTS "83" REPORT_A REPORT_OF "1f00" REPORT_B),
                     bytes_from_hex(REPORTS "81" REPORT_A), "left out the reports after it");
    check_carried_as(bytes_from_hex(TABLES "82" TABLE_A "818a18"),
                     bytes_from_hex(TABLES "81" TABLE_A), "left out table 2 of 2");
}

/* nm_mgr asserts that it gets a set. */
static void test_set_that_loses_all(void)
{
    check_carried_as(bytes_from_hex(REPORTS "81" "82821641010501"), bytes_from_hex(REPORTS "80"),
                     "left out report 1 of 1");
    check_carried_as(bytes_from_hex(TABLES "81" "ff"), bytes_from_hex(TABLES "80"),
                     "left out table 1 of 1");
}

static void test_limits_of_a_set(void)
{
    check_carried(spell(REPORTS "9864", REPORT_A, 100, ""));
    check_carried_as(spell(REPORTS "9865", REPORT_A, 100, REPORT_B),
                     spell(REPORTS "9864", REPORT_A, 100, ""), "ION holds 100 reports in a set");
    check_carried_as(spell(TABLES "9865", TABLE_B, 101, ""), spell(TABLES "9864", TABLE_B, 100, ""),
                     "ION holds 100 tables in a set");
    check_carried(spell(TABLES "8198658a181b4100", "0501126161", 100, ""));
    check_carried(spell(REPORTS "818282164100051864", "1111", 100, ""));

    check_carried(spell("019864", "6161", 100, "81" REPORT_A));
    check_carried_as(spell("019865", "6161", 101, "81" REPORT_A),
                     spell("019864", "6161", 100, "81" REPORT_A), "100 of the recipients");
    check_carried_as(bytes_from_hex(REPORTS "81" REPORT_A "0000"),
                     bytes_from_hex(REPORTS "81" REPORT_A), "ignored 2 bytes after a set");
}

static void test_reserved_types(void)
{
    check_carried(bytes_from_hex(REPORTS "83" REPORT_A "828d16410000" REPORT_B));
    check_carried(bytes_from_hex(REPORTS "81" REPORT_OF "246f417805011401416f"));
    check_carried(bytes_from_hex(REPORTS "81" REPORT_OF "260d814301"));
    check_carried(bytes_from_hex(REPORTS "81" REPORT_OF "261f814301"));
    check_carried(bytes_from_hex(TABLES "83" TABLE_A "818e181b4100" TABLE_B));
}

/* A manager knows neither the macros of operators nor every agent's controls. */
static void test_unknown_controls(void)
{
    check_carried(bytes_from_hex(REPORTS "81" REPORT_OF "04244162436f7073" "81244161436f7073"));
    check_carried(bytes_from_hex(REPORTS "81" REPORT_OF "01c115411f05011407"));
    check_carried(bytes_from_hex(REPORTS "81" REPORT_OF "0404416d828115410f44400501126161"));
}

static void test_left_out_on_writing(void)
{
    bytes_t three = bytes_from_hex(REPORTS "83" REPORT_A REPORT_OF "1400" REPORT_B);
    bytes_t two = bytes_from_hex(REPORTS "82" REPORT_A REPORT_B);
    tnv_t *unwritable[] = {tnv_from_map(AMP_TYPE_STR, 0), tnv_from_obj(AMP_TYPE_AC, NULL),
                           tnv_from_obj(AMP_TYPE_OPER, NULL), tnv_create()};

    for (size_t i = 0; i < COUNT(unwritable); i++) {
        message_t set = read_message(ADAPTER, three);
        rpt_t *middle = vec_at(&((msg_rpt_t *)set.structure)->rpts, 1);
        tnvc_update(middle->entries, 0, unwritable[i]);
        mute(true);
        blob_t *written = write_message(ADAPTER, set);
        mute(false);
        CHECK(consume_equal(written, two) && logged("left out report 2 of 3 (82164102): "));
        release_message(set);
    }
    bytes_free(three);
    bytes_free(two);
}

static void check_group(bytes_t group, bytes_t expected, const char *cause)
{
    mute(true);
    blob_t *relayed = relay_group(group);
    mute(false);
    check_subject(cause);
    CHECK(consume_equal(relayed, expected));
    CHECK(logged(cause));
    check_subject(NULL);
    bytes_free(group);
    bytes_free(expected);
}

static void test_groups(void)
{
#define SET "4c" REPORTS "81" REPORT_A
#define CONTROLS "47" PERFORM "8115410f"
    static const char *const groups[][3] = {
        {"8400" SET "420700" SET, "8300" SET SET, "left out message 2 of 3 (0700)"},
        {"8300" "40" SET, "8200" SET, "left out message 1 of 2"},
        {"8300" "43004161" SET, "8200" SET, "left out message 1 of 2 (004161)"},
        {"8300" "420181" SET, "8200" SET, "left out message 1 of 2 (0181)"},
        {"8300" "43038000" SET, "8200" SET, "left out message 1 of 2 (038000)"},
        {"8300" SET "4c0180", "8200" SET, "a message is cut short"},
        {"8400" CONTROLS SET "43" PERFORM, "8200" SET, "msg_grp_deserialize refused: "},
        {"8200" SET "00", "8200" SET, "ignored 1 byte after a group"},
        {"8300" CONTROLS CONTROLS "00", "8300" CONTROLS CONTROLS, "ignored 1 byte after a group"},
        {"821b8000000000000000" SET, "8200" SET, "does not fit ION's time_t"},
    };
    for (size_t i = 0; i < COUNT(groups); i++)
        check_group(bytes_from_hex(groups[i][0]), bytes_from_hex(groups[i][1]), groups[i][2]);
    check_group(spell("986600", SET, 101, ""), spell("986500", SET, 100, ""),
                "ION holds 100 messages in a group");
}

int main(void)
{
    node_start();
    test_left_out_on_reading();
    test_malformed_member();
    test_set_that_loses_all();
    test_limits_of_a_set();
    test_reserved_types();
    test_unknown_controls();
    test_left_out_on_writing();
    test_groups();
    return node_stop();
}
