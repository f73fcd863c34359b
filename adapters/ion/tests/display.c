/* The buffers that nm_mgr prints into: the most that fits is carried, and more is left out, at
 * either end of the link. The lengths are those of ION's format strings. */
#include "support/wire.h"

#define ONE_REPORT "018081"
#define ONE_TABLE "038081"

/* A report whose one entry follows, as its type and its value. */
#define REPORT_OF ONE_REPORT "82821641020501"

/* A variable of an operator, which prints as 31 characters. */
#define ANONYMOUS "2c4176436f7073"

/* ION 4.1.2 moved the bound of relative times, and doubled the buffer for a table. */
enum { TABLE_TEXT = AMP_RELATIVE_TIME_EPOCH < 1504915200 ? 4096 : 8192 };

static bytes_t empty_set_like(bytes_t set)
{
    const uint8_t empty[] = {set.bytes[0], 0x80, 0x80};
    return bytes_copy(empty, sizeof empty);
}

static void check_not_accepted(bytes_t set, const char *cause)
{
    check_subject(cause);
    check_carried_as(set, empty_set_like(set), cause);
    check_subject(NULL);
}

/* ION's own reader makes the structure, since the adapter's would leave the member out. */
static void check_sent_as(bytes_t set, bytes_t expected)
{
    message_t read = read_message(STOCK_ION, set);
    mute(true);
    blob_t *written = write_message(ADAPTER, read);
    mute(false);
    CHECK(consume_equal(written, expected));
    release_message(read);
}

static void check_left_out(bytes_t set, const char *cause)
{
    bytes_t empty = empty_set_like(set);
    check_subject(cause);
    check_sent_as(set, empty);
    CHECK(logged(cause));
    bytes_free(empty);
    check_not_accepted(set, cause);
}

/* 501 bytes, as hex between "Anonymous ARI: 0x" and " = [", just fill 1024. */
static void test_ari(void)
{
    bytes_t most = spell("025901f1", "61", 497, ""), more = spell("025901f2", "61", 498, "");
    blob_t data = borrow(most);
    int status;

    ari_t *ari = ari_deserialize_raw(&data, &status);
    CHECK(consume_equal(ari_serialize_wrapper(ari), most));
    ari_release(ari, 1);
    data = borrow(more);
    ari = ari_deserialize_raw(&data, &status);
    mute(true);
    blob_t *written = ari_serialize_wrapper(ari);
    mute(false);
    CHECK(!written && logged("ION displays 501 bytes of an ARI, not 502"));
    ari_release(ari, 1);
    bytes_free(most);
    bytes_free(more);
}

static bytes_t table_of(const char *template, const char *row, size_t rows)
{
    char start[64];
    snprintf(start, sizeof start, rows < 23 ? ONE_TABLE "%02zx%s" : ONE_TABLE "98%02zx%s",
             rows < 23 ? 0x81 + rows : 1 + rows, template);
    return spell(start, row, rows, "");
}

/* Three rules of 71 characters, and a line of 2 more than its cells for the heading and each row.
 * A cell takes 30 unless its value is long, and at most 100. */
static size_t rows_that_fit(size_t text_size, size_t columns, size_t cell)
{
    return (text_size - 1 - 3 * 71 - (2 + columns * 30)) / (2 + columns * cell);
}

static void test_tables(void)
{
    static const char contacts[] = "8a18934100", contact[] = "0506202014141616010101010101";
    size_t most = rows_that_fit(TABLE_TEXT, 6, 30), most_anywhere = rows_that_fit(8192, 6, 30);
    check_carried(table_of(contacts, contact, most));
    check_not_accepted(table_of(contacts, contact, most + 1), "rows could overrun");

    /* An agent does not know its manager's release. */
    bytes_t longest = table_of(contacts, contact, most_anywhere);
    CHECK(most_anywhere == 42);
    check_sent_as(longest, longest);
    bytes_free(longest);
    check_left_out(table_of(contacts, contact, most_anywhere + 1), "43 rows could overrun");

    char long_string[256] = "0501127864";
    memset(long_string + strlen(long_string), '6', 200);
    most = rows_that_fit(TABLE_TEXT, 1, 100);
    check_carried(table_of("8a181b4100", long_string, most));
    check_left_out(table_of("8a181b4100", long_string, most + 1), "rows could overrun");
    check_carried(table_of("8a181b4101", "0501248c181d4100", 100));
}

static void test_collections_in_reports(void)
{
    /* A space follows each member of an AC. */
    check_carried(spell(REPORT_OF "25981f", ANONYMOUS, 31, ""));
    check_left_out(spell(REPORT_OF "259820", ANONYMOUS, 32, ""), "an AC could overrun the 1024");
    check_left_out(spell(REPORT_OF "26149820", ANONYMOUS, 32, ""), "an AC could overrun");
    check_left_out(spell(REPORT_OF "0b0b4172000101" "9820", ANONYMOUS, 32, ""), "an AC could");
    check_left_out(spell(ONE_REPORT "82c1154104050125" "9820", ANONYMOUS, 32, "00"), "an AC could");

    /* ", " stands between the members of a TNVC. */
    check_carried(spell(REPORT_OF "2305021212" "6161" "7903fc", "61", 1020, ""));
    check_left_out(spell(REPORT_OF "2305021212" "6161" "7903fd", "61", 1021, ""), "a TNVC could");

    /* ION cuts a string, or a whole template, to fit by itself. */
    check_carried(spell(REPORT_OF "12791000", "61", 4096, ""));
    check_carried(spell(REPORT_OF "23050107074174" "9864", ANONYMOUS, 100, ""));
    check_left_out(spell(REPORT_OF "07074174" "9864", "2c4976767676767676767643" "6f7073", 100, ""),
                   "a template or a macro could overrun the 4096");
    check_left_out(bytes_from_hex(REPORT_OF "0282164100"), "displays a value of type EDD");
}

static void test_names(void)
{
    /* "num_tbr " takes 8 characters, and "bundles_by_priority((UINT mask)) " takes 33. */
    check_carried(spell(REPORT_OF "259864", "82164103", 100, ""));
    check_carried(spell(REPORT_OF "25981f", "c2182a410905011401", 31, ""));
    check_left_out(spell(REPORT_OF "259820", "c2182a410905011401", 32, ""), "an AC could");

    /* The names of ADM 50 are unknown. ION would send the first of these, and not the second. */
    check_carried(spell(REPORT_OF "259864", "821903ea4100", 100, ""));
    check_left_out(spell(REPORT_OF "259864", "c21903ea41000501141a7fffffff", 100, ""), "an AC");
}

/* Two ARIs of 300 bytes overrun an AC in hex. ION prints "NULL ARI", and so carries them. */
static void test_long_aris(void)
{
    char ari[1024] = "821903ea590129";
    memset(ari + strlen(ari), '6', 2 * 0x129);
    bytes_t one = bytes_from_hex(ari), set = spell(REPORT_OF "2582", ari, 2, "");
    blob_t data = borrow(one);
    int status;
    ari_t *read = ari_deserialize_raw(&data, &status);

    check_carried(spell(REPORT_OF "2581", ari, 1, ""));
    CHECK(consume_equal(ari_serialize_wrapper(read), one));
    check_carried_as(set, bytes_copy(set.bytes, set.len), "above 100 bytes are now displayed as");
    mute(true);
    CHECK(!ari_serialize_wrapper(read) && !STOCK(ari_serialize_wrapper)(read));
    mute(false);
    ari_release(read, 1);
    bytes_free(one);
}

int main(void)
{
    node_start();
    test_ari();
    test_tables();
    test_collections_in_reports();
    test_names();
    test_long_aris();
    return node_stop();
}
