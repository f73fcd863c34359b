/* The jobs of current DTNMA straight to and from the wire. With BY_VALUE each value takes a call of
 * its own, and otherwise each array or table takes one. */
#include <dtnma_ari.h>

#include "cycle.h"

static const dtnma_path_t source = DTNMA_PATH_NUMBERS(1, 1, DTNMA_TYPE_CONST, 0);
static const dtnma_nonce_t nonce = {.kind = DTNMA_NONCE_NUMBER, .number = 7};
static const int64_t now = SECONDS * INT64_C(1000000000);

#ifndef BY_VALUE

static const dtnma_column_t counter[] = {DTNMA_ELEMENT(uint64_t, UINT64, DTNMA_TYPE_UVAST)};
static const dtnma_layout_t counter_layout = DTNMA_LAYOUT(uint64_t, counter);

#define LINK_COLUMNS(row_type, name_kind, up_kind)                                                 \
    {DTNMA_COLUMN(row_type, name, name_kind, DTNMA_TYPE_UNTYPED),                                  \
     DTNMA_COLUMN(row_type, bytes, UINT64, DTNMA_TYPE_UVAST),                                      \
     DTNMA_COLUMN(row_type, rate, UINT32, DTNMA_TYPE_UINT),                                        \
     DTNMA_COLUMN(row_type, up, up_kind, DTNMA_TYPE_UNTYPED)}

static void send_report(void)
{
    REQUIRE(ari_encode_report(NULL, DTNMA_FRAMING_ARI, &nonce, now, &source, &counter_layout,
                              counters, COUNTERS, wire, sizeof wire, &wire_len, NULL) == DTNMA_OK);
}

static void add_links(dtnma_ari_builder_t *builder)
{
    static const dtnma_column_t columns[] = LINK_COLUMNS(link_t, CHARS, INT_BOOL);
    static const dtnma_layout_t layout = DTNMA_LAYOUT(link_t, columns);
    ari_builder_add_rows(builder, &layout, links, ROWS);
}

/* As in the other drivers, names are not copied. */
typedef struct {
    dtnma_slice_t name;
    uint64_t bytes;
    uint32_t rate;
    bool up;
} received_t;

static void get_links(dtnma_reader_t *reader)
{
    static const dtnma_column_t columns[] = LINK_COLUMNS(received_t, TEXT, BOOL);
    static const dtnma_layout_t layout = DTNMA_LAYOUT(received_t, columns);
    received_t rows[ROWS];
    size_t count;
    REQUIRE(ari_reader_get_rows(reader, &layout, rows, ROWS, &count, NULL) == DTNMA_OK);
    for (size_t i = 0; i < count; i++)
        sum += rows[i].name.len + rows[i].bytes + rows[i].rate + rows[i].up;
}

#else

static void send_report(void)
{
    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;
    ari_builder_over(NULL, DTNMA_FRAMING_ARI, wire, sizeof wire, &room, &builder);
    ari_builder_open_rptset(builder, &nonce, now);
    ari_builder_open_report(builder, 0);
    ari_builder_add_reference(builder, &source);
    for (int i = 0; i < COUNTERS; i++)
        ari_builder_add_uint(builder, DTNMA_TYPE_UVAST, counters[i]);
    ari_builder_close(builder);
    ari_builder_close(builder);
    REQUIRE(ari_builder_end(builder, &wire_len, NULL) == DTNMA_OK);
}

static void add_links(dtnma_ari_builder_t *builder)
{
    for (int i = 0; i < ROWS; i++) {
        ari_builder_add_text(builder, DTNMA_TYPE_UNTYPED, links[i].name, DTNMA_NUL_TERMINATED);
        ari_builder_add_uint(builder, DTNMA_TYPE_UVAST, links[i].bytes);
        ari_builder_add_uint(builder, DTNMA_TYPE_UINT, links[i].rate);
        ari_builder_add_bool(builder, DTNMA_TYPE_UNTYPED, links[i].up);
    }
}

static void get_links(dtnma_reader_t *reader)
{
    dtnma_item_t item;
#define NEXT(wanted) REQUIRE(ari_reader_next(reader, &item, NULL) == DTNMA_OK && item.kind == wanted)
    NEXT(DTNMA_KIND_TBL && item.as_uint == COLUMNS);
    for (size_t rows = item.members / COLUMNS; rows > 0; rows--) {
        NEXT(DTNMA_KIND_TEXT);
        sum += item.len;
        NEXT(DTNMA_KIND_INTEGER && !item.is_negative);
        sum += item.as_uint;
        NEXT(DTNMA_KIND_INTEGER && !item.is_negative && item.as_uint <= UINT32_MAX);
        sum += item.as_uint;
        NEXT(DTNMA_KIND_BOOL);
        sum += item.truth;
    }
}

#endif

static void send_table(void)
{
    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;
    ari_builder_over(NULL, DTNMA_FRAMING_ARI, wire, sizeof wire, &room, &builder);
    ari_builder_open_tbl(builder, COLUMNS);
    add_links(builder);
    ari_builder_close(builder);
    REQUIRE(ari_builder_end(builder, &wire_len, NULL) == DTNMA_OK);
}

static void read_table(void)
{
    dtnma_reader_t reader;
    REQUIRE(ari_reader_start(NULL, DTNMA_FRAMING_ARI, wire, wire_len, &reader, NULL) == DTNMA_OK);
    get_links(&reader);
}

const job_t jobs[] = {
    {"send_report", send_report, NULL},
    {"send_table", send_table, NULL},
    {"read_table", read_table, send_table},
    {NULL, NULL, NULL},
};
