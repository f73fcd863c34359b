/* Arrays and tables in one call, against the text form of the same values. */
#include "support/ari.h"

typedef struct {
    bool truth;
    int flag;
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
    int8_t i8;
    int16_t i16;
    int32_t i32;
    int64_t i64, when;
    float single;
    double wide;
    char chars[4];
    uint8_t octets[2];
    dtnma_slice_t text, bytes;
} row_t;

#define UNTYPED DTNMA_TYPE_UNTYPED
static const dtnma_column_t columns[] = {
    DTNMA_COLUMN(row_t, truth, BOOL, DTNMA_TYPE_BOOL), DTNMA_COLUMN(row_t, flag, INT_BOOL, UNTYPED),
    DTNMA_COLUMN(row_t, u8, UINT8, DTNMA_TYPE_BYTE),   DTNMA_COLUMN(row_t, u16, UINT16, UNTYPED),
    DTNMA_COLUMN(row_t, u32, UINT32, DTNMA_TYPE_UINT), DTNMA_COLUMN(row_t, u64, UINT64, UNTYPED),
    DTNMA_COLUMN(row_t, i8, INT8, UNTYPED),            DTNMA_COLUMN(row_t, i16, INT16, UNTYPED),
    DTNMA_COLUMN(row_t, i32, INT32, DTNMA_TYPE_INT),   DTNMA_COLUMN(row_t, i64, INT64, UNTYPED),
    DTNMA_COLUMN(row_t, single, FLOAT, DTNMA_TYPE_REAL32), DTNMA_COLUMN(row_t, wide, DOUBLE, UNTYPED),
    DTNMA_COLUMN(row_t, chars, CHARS, UNTYPED),        DTNMA_COLUMN(row_t, octets, OCTETS, UNTYPED),
    DTNMA_COLUMN(row_t, text, TEXT, UNTYPED),          DTNMA_COLUMN(row_t, bytes, BYTES, UNTYPED),
    DTNMA_COLUMN(row_t, when, INT64, DTNMA_TYPE_TP),
};

static const row_t rows[] = {
    {true, 4, 255, 65535, UINT32_MAX, UINT64_MAX, -128, -32768, INT32_MIN, INT64_MIN, 5000000000,
     0.5f, 0.1, "\xc3\xa9z", {1, 2}, {"word", 4}, {"\x07", 1}},
    {false, 0, 0, 0, 0, 0, 127, 32767, INT32_MAX, INT64_MAX, 0, 1, 2, "", {0, 0}, {NULL, 0}, {NULL, 0}},
};
static const char *const row_texts[] = {
    "/BOOL/true,true,/BYTE/255,65535,/UINT/4294967295,18446744073709551615,-128,-32768,"
    "/INT/-2147483648,-9223372036854775808,/REAL32/0.5,0.1,%22%C3%A9z%22,h'0102',word,h'07'",
    "/BOOL/false,false,/BYTE/0,0,/UINT/0,0,127,32767,/INT/2147483647,9223372036854775807,"
    "/REAL32/1.0,2.0,%22%22,h'0000',%22%22,h''",
};

static dtnma_ctx_t *ctx;
static uint8_t wire[1024];
static size_t wire_len;

static void encode_text(const char *text)
{
    dtnma_ari_t *value = parsed(ctx, text);
    CHECK_OK(ari_encode_cbor(ctx, value, wire, sizeof wire, &wire_len));
    ari_free(value);
}

static void check_table_of(const dtnma_layout_t *layout, const row_t *given)
{
    uint8_t written[sizeof wire];
    dtnma_writer_t room;
    dtnma_ari_builder_t *builders[2];
    size_t len;
    CHECK_OK(ari_builder_over(ctx, DTNMA_FRAMING_ARI, written, sizeof written, &room, &builders[0]));
    CHECK_OK(ari_builder_new(ctx, &builders[1]));
    for (size_t i = 0; i < COUNT(builders); i++) {
        ari_builder_open_tbl(builders[i], layout->column_count);
        CHECK_OK(ari_builder_add_rows(builders[i], layout, NULL, 0));
        CHECK_OK(ari_builder_add_rows(builders[i], layout, given, COUNT(rows)));
        ari_builder_close(builders[i]);
        CHECK_OK(i == 0 ? ari_builder_end(builders[i], &len, NULL)
                        : ari_builder_encode(ctx, builders[i], written, sizeof written, &len, NULL));
        CHECK(len == wire_len && !memcmp(written, wire, len));
    }
    ari_builder_free(builders[1]);
}

/* Without the column of times, the short cuts take every cell. */
static void every_kind_both_ways(bool has_time)
{
    const dtnma_layout_t layout = {columns, COUNT(columns) - !has_time, sizeof(row_t)};
    const char *times[] = {has_time ? ",/TP/5" : "", has_time ? ",/TP/0" : ""};
    char text[1024];
    sprintf(text, "/TBL/c=%zu;(%s%s)(%s%s)", layout.column_count, row_texts[0], times[0],
            row_texts[1], times[1]);
    encode_text(text);
    check_table_of(&layout, rows);

    row_t read[COUNT(rows)];
    dtnma_reader_t reader;
    size_t count;
    CHECK_OK(ari_reader_start(ctx, DTNMA_FRAMING_ARI, wire, wire_len, &reader, NULL));
    CHECK_STATUS(ari_reader_get_rows(&reader, &layout, read, 1, &count, NULL), DTNMA_ERR_BUFFER_TOO_SMALL);
    CHECK(count == COUNT(rows));
    CHECK(ari_reader_get_rows(&reader, &layout, read, 2, &count, NULL) == DTNMA_OK && count == 2);
    check_table_of(&layout, read);

    static const dtnma_path_t source = DTNMA_PATH_NAMES("acme", "pump", DTNMA_TYPE_CONST, "status");
    uint8_t written[sizeof wire];
    size_t len;
    sprintf(text, "/RPTSET/n=null;r=/TP/10;(t=/TD/0;s=//acme/pump/CONST/status;(%s%s,%s%s))",
            row_texts[0], times[0], row_texts[1], times[1]);
    encode_text(text);
#define SEND(buf, cap)                                                                             \
    ari_encode_report(ctx, DTNMA_FRAMING_MESSAGE, NULL, 10000000000, &source, &layout, rows, 2,    \
                      buf, cap, &len, NULL)
    CHECK(SEND(NULL, 0) == DTNMA_OK && len == 1 + wire_len);
    CHECK(SEND(written, wire_len) == DTNMA_ERR_BUFFER_TOO_SMALL && len == 1 + wire_len);
    CHECK(SEND(written, 1 + wire_len) == DTNMA_OK && written[0] == 1 && !memcmp(written + 1, wire, wire_len));

    /* The items of a report, a row at a time. */
    dtnma_item_t item;
    CHECK_OK(ari_reader_start(ctx, DTNMA_FRAMING_MESSAGE, written, len, &reader, NULL));
    for (int i = 0; i < 3; i++)
        CHECK_OK(ari_reader_next(&reader, &item, NULL));
    CHECK(ari_reader_get_rows(&reader, &layout, read, 1, &count, NULL) == DTNMA_OK && count == 1);
    CHECK(read[0].u64 == UINT64_MAX && !strcmp(read[0].chars, rows[0].chars));
    CHECK(ari_reader_get_rows(&reader, &layout, read, 2, &count, NULL) == DTNMA_OK && count == 1);
    CHECK(read[0].i64 == INT64_MAX);
    CHECK_STATUS(ari_reader_next(&reader, &item, NULL), DTNMA_ERR_NOT_FOUND);
}

/* The list has a cell that fits the column, and then one that does not. */
static void check_misfit(size_t column, const char *list, dtnma_status_t expected)
{
    const dtnma_layout_t layout = {columns + column, 1, sizeof(row_t)};
    row_t read[2];
    dtnma_reader_t reader;
    dtnma_error_t err;
    const uint8_t *cell;
    size_t count;
    check_subject(list);
    encode_text(list);
    CHECK_OK(ari_reader_start(ctx, DTNMA_FRAMING_ARI, wire, wire_len, &reader, NULL));
    CHECK_STATUS(ari_reader_get_rows(&reader, &layout, read, 2, &count, &err), expected);
    CHECK_OK(ari_reader_skip(&reader, &cell, NULL, NULL));
    CHECK(count == 1 && wire + err.offset == cell);
    check_subject(NULL);
}

static void what_does_not_fit_is_refused(void)
{
    check_misfit(0, "/AC/(true,1)", DTNMA_ERR_WRONG_TYPE);
    check_misfit(2, "/AC/(255,256)", DTNMA_ERR_RANGE);
    check_misfit(5, "/AC/(0,-1)", DTNMA_ERR_RANGE);
    check_misfit(6, "/AC/(-128,-129)", DTNMA_ERR_RANGE);
    check_misfit(9, "/AC/(1,9223372036854775808)", DTNMA_ERR_RANGE);
    check_misfit(9, "/AC/(1,/TP/1)", DTNMA_ERR_WRONG_TYPE);
    check_misfit(10, "/AC/(0.5,0.1)", DTNMA_ERR_RANGE);
    check_misfit(11, "/AC/(0.5,1)", DTNMA_ERR_WRONG_TYPE);
    check_misfit(12, "/AC/(abc,abcd)", DTNMA_ERR_RANGE);
    check_misfit(12, "/AC/(a,%22%5Cu0000%22)", DTNMA_ERR_RANGE);
    check_misfit(13, "/AC/(h'0102',h'01')", DTNMA_ERR_RANGE);
    check_misfit(14, "/AC/(a,/AC/(a))", DTNMA_ERR_WRONG_TYPE);
    check_misfit(16, "/AC/(/TP/1,1)", DTNMA_ERR_WRONG_TYPE);

    static const uint16_t numbers[] = {255, 256};
    static const dtnma_column_t byte[] = {DTNMA_ELEMENT(uint16_t, UINT16, DTNMA_TYPE_BYTE)},
                                wrong_size[] = {DTNMA_ELEMENT(uint16_t, UINT32, UNTYPED)};
    const dtnma_layout_t of_bytes = DTNMA_LAYOUT(uint16_t, byte), bad = DTNMA_LAYOUT(uint16_t, wrong_size),
                         outside = {columns, COUNT(columns), 8};
    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;
    dtnma_error_t err;
    const dtnma_layout_t *layouts[] = {&of_bytes, &bad, &outside};
    for (size_t i = 0; i < COUNT(layouts); i++) {
        CHECK_OK(ari_builder_over(ctx, DTNMA_FRAMING_ARI, wire, sizeof wire, &room, &builder));
        ari_builder_open_ac(builder);
        ari_builder_add_rows(builder, layouts[i], numbers, 2);
        CHECK_STATUS(ari_builder_end(builder, &wire_len, &err), i ? DTNMA_ERR_ARGUMENT : DTNMA_ERR_RANGE);
        CHECK(err.offset == (i ? 1 : 2));
    }

    dtnma_reader_t reader;
    uint16_t read[2];
    size_t count;
    encode_text("/TBL/c=2;(1,2)");
    CHECK_OK(ari_reader_start(ctx, DTNMA_FRAMING_ARI, wire, wire_len, &reader, NULL));
    CHECK_STATUS(ari_reader_get_rows(&reader, &of_bytes, read, 2, &count, NULL), DTNMA_ERR_WRONG_TYPE);
}

static void mistakes_in_sending_are_told(void)
{
    static const uint16_t numbers[] = {1, 255, 256};
    static const dtnma_column_t byte[] = {DTNMA_ELEMENT(uint16_t, UINT16, DTNMA_TYPE_BYTE)};
    static const dtnma_layout_t layout = DTNMA_LAYOUT(uint16_t, byte);
    static const dtnma_path_t source = DTNMA_PATH_NAMES("acme", "pump", DTNMA_TYPE_CONST, "status");
    dtnma_error_t err;
    volatile size_t minus_one = (size_t)-1; /* A compiler refuses the constant. */
#define SEND_NUMBERS(count)                                                                        \
    ari_encode_report(ctx, DTNMA_FRAMING_ARI, NULL, 0, &source, &layout, numbers, count, wire,     \
                      sizeof wire, &wire_len, &err)
    CHECK(SEND_NUMBERS(COUNT(numbers)) == DTNMA_ERR_RANGE && err.offset == 2);
    CHECK_STATUS(SEND_NUMBERS(minus_one), DTNMA_ERR_LIMIT);

    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;
    CHECK_OK(ari_builder_over(ctx, DTNMA_FRAMING_ARI, wire, sizeof wire, &room, &builder));
    ari_builder_open_ac(builder);
    CHECK_STATUS(ari_builder_add_rows(builder, &layout, numbers, minus_one), DTNMA_ERR_LIMIT);
}

/* A program that makes its layout at run time names the kinds in full. */
static void the_macro_names_each_kind(void)
{
    static const uint32_t kinds[] = {
        DTNMA_COLUMN_BOOL,   DTNMA_COLUMN_INT_BOOL, DTNMA_COLUMN_UINT8, DTNMA_COLUMN_UINT16,
        DTNMA_COLUMN_UINT32, DTNMA_COLUMN_UINT64,   DTNMA_COLUMN_INT8,  DTNMA_COLUMN_INT16,
        DTNMA_COLUMN_INT32,  DTNMA_COLUMN_INT64,    DTNMA_COLUMN_FLOAT, DTNMA_COLUMN_DOUBLE,
        DTNMA_COLUMN_CHARS,  DTNMA_COLUMN_OCTETS,   DTNMA_COLUMN_TEXT,  DTNMA_COLUMN_BYTES};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        CHECK(columns[i].kind == kinds[i]);
}

int main(void)
{
    ctx = context(DTNMA_DRAFT_09, false);
    every_kind_both_ways(false);
    every_kind_both_ways(true);
    the_macro_names_each_kind();
    what_does_not_fit_is_refused();
    mistakes_in_sending_are_told();
    dtnma_ctx_free(ctx);
    return check_summary();
}
