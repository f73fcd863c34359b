/* What an agent needs around the builder and the getters: clocks, taking back, rows, and limits. */
#include "support/ari.h"

static dtnma_ari_builder_t *b;

static void check_built(const char *text)
{
    dtnma_ari_t *built;
    if (CHECK_OK(ari_builder_finish(b, &built, NULL)))
        CHECK_TEXT(formatted(NULL, built), text);
    ari_free(built);
}

static void times(void)
{
    /* 2023-01-02T03:04:05Z is 725943845 in the drafts' examples, and 1672628645 by date(1). */
    int64_t time;
    CHECK(dtnma_tp_from_unix(1672628645, 7, &time) == DTNMA_OK && time == INT64_C(725943845000000007));
    CHECK(dtnma_tp_to_unix(time).seconds == 1672628645 && dtnma_tp_to_unix(time).nanoseconds == 7);
    CHECK(dtnma_td_from_seconds(-1, 750000000, &time) == DTNMA_OK && time == -250000000);
    CHECK(dtnma_td_to_seconds(time).seconds == -1 && dtnma_td_to_seconds(time).nanoseconds == 750000000);

    const int64_t ends[] = {INT64_MIN, INT64_MAX};
    for (size_t i = 0; i < COUNT(ends); i++) {
        dtnma_seconds_t end = dtnma_tp_to_unix(ends[i]);
        CHECK(dtnma_tp_from_unix(end.seconds, end.nanoseconds, &time) == DTNMA_OK && time == ends[i]);
        CHECK_STATUS(dtnma_tp_from_unix(end.seconds, end.nanoseconds + (i ? 1 : -1), &time), DTNMA_ERR_RANGE);
        CHECK_STATUS(dtnma_tp_from_unix(ends[i], 0, &time), DTNMA_ERR_RANGE);
    }
    CHECK_STATUS(dtnma_td_from_seconds(0, 1000000000, &time), DTNMA_ERR_RANGE);
    CHECK_STATUS(dtnma_td_from_seconds(0, -1, &time), DTNMA_ERR_RANGE);
}

static void taking_back(void)
{
    dtnma_ari_t *of_02 = parsed(NULL, "//1/EDD/2"), *of_09 = parsed(NULL, "//1/1/CTRL/2"), *none;

    /* A control fails inside its table, after showing the other draft. */
    ari_builder_open_rptset(b, NULL, 0);
    ari_builder_open_report(b, 0);
    ari_builder_checkpoint(b);
    ari_builder_open_rptset(b, NULL, 0);
    CHECK_OK(ari_builder_rollback(b));
    ari_builder_add_ari(b, of_02);
    CHECK_OK(ari_builder_rollback(b));
    ari_builder_add_ari(b, of_09);
    CHECK_OK(ari_builder_checkpoint(b));
    ari_builder_open_tbl(b, 2);
    ari_builder_add_uint(b, DTNMA_TYPE_BYTE, 1);
    CHECK_STATUS(ari_builder_close(b), DTNMA_ERR_INVALID);
    CHECK_OK(ari_builder_rollback(b));
    ari_builder_add_undefined(b);
    ari_builder_close(b);
    ari_builder_close(b);
    check_built("ari:/RPTSET/n=null;r=/TP/20000101T000000Z;(t=/TD/PT0S;s=//1/1/CTRL/2;(undefined))");

    ari_builder_checkpoint(b);
    ari_builder_open_ac(b);
    ari_builder_close(b);
    ari_builder_rollback(b);
    ari_builder_add_bool(b, DTNMA_TYPE_UNTYPED, true);
    check_built("ari:true");

    /* There is no way back into a closed container, even if another has opened in its place. */
    CHECK_STATUS(ari_builder_rollback(b), DTNMA_ERR_ARGUMENT);
    ari_builder_finish(b, &none, NULL);
    ari_builder_open_ac(b);
    ari_builder_open_ac(b);
    ari_builder_checkpoint(b);
    ari_builder_close(b);
    ari_builder_open_ac(b);
    CHECK_STATUS(ari_builder_rollback(b), DTNMA_ERR_ARGUMENT);
    ari_builder_finish(b, &none, NULL);

    ari_builder_add_uint(b, DTNMA_TYPE_BYTE, 256);
    CHECK_STATUS(ari_builder_checkpoint(b), DTNMA_ERR_RANGE);
    CHECK_STATUS(ari_builder_rollback(b), DTNMA_ERR_RANGE);
    CHECK_STATUS(ari_builder_finish(b, &none, NULL), DTNMA_ERR_RANGE);
    ari_free(of_02);
    ari_free(of_09);
}

static void sending_without_allocating(void)
{
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    dtnma_ctx_t *ctx;
    dtnma_ari_builder_t *builder;
    uint8_t wire[8];
    size_t len, calls = 0;
    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    CHECK_OK(ari_builder_new(ctx, &builder));
    for (int round = 0; round < 3; round++) {
        calls = counts.calls;
        ari_builder_add_uint(builder, DTNMA_TYPE_UINT, 4);
        CHECK(ari_builder_encode(NULL, builder, NULL, 0, &len, NULL) == DTNMA_OK && len == 3);
        CHECK_STATUS(ari_builder_encode(NULL, builder, wire, 2, &len, NULL), DTNMA_ERR_BUFFER_TOO_SMALL);
        CHECK_OK(ari_builder_encode(NULL, builder, wire, sizeof wire, &len, NULL));
        CHECK_HEX(wire, len, "820504");
        ari_builder_open_ac(builder);
        CHECK_STATUS(ari_builder_encode(NULL, builder, wire, sizeof wire, &len, NULL), DTNMA_ERR_ARGUMENT);
    }
    CHECK(counts.calls == calls);
    ari_builder_free(builder);
    dtnma_ctx_free(ctx);
}

static void rows(void)
{
    dtnma_ari_t *table = parsed(NULL, "/TBL/c=2;(a,1)(b,2)");
    const dtnma_ari_t *cells[3] = {NULL}, *cell;
    CHECK_OK(ari_get_row(table, 1, cells, 2));
    CHECK_TEXT(formatted(NULL, cells[0]), "ari:b");
    CHECK_TEXT(formatted(NULL, cells[1]), "ari:2");
    CHECK(cells[2] == NULL);
    CHECK_STATUS(ari_get_row(table, 2, cells, 2), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_row(table, 0, cells, 3), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(ari_get_row(cells[0], 0, cells, 2), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(ari_get_cell(table, 0, 2, &cell), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(ari_get_cell(table, SIZE_MAX / 2 + 1, 0, &cell), DTNMA_ERR_NOT_FOUND);
    ari_free(table);
}

static dtnma_ari_t *many(const char *text)
{
    dtnma_ari_t *item = parsed(NULL, text), *list;
    ari_builder_open_ac(b);
    for (int i = 0; i < 10000; i++)
        ari_builder_add_ari(b, item);
    ari_builder_close(b);
    CHECK_OK(ari_builder_finish(b, &list, NULL));
    ari_free(item);
    return list;
}

/* Ten thousand copies of a name of 50 kB would take 500 MB. */
static void operands_do_not_multiply(void)
{
    static char base_text[50000] = "//";
    memset(base_text + 2, 'a', sizeof base_text - 4);
    base_text[sizeof base_text - 2] = '/';
    const dtnma_id_t long_name = {base_text + 2, sizeof base_text - 4, 0};
    const dtnma_correspondence_t row = {dtnma_id_number(1), dtnma_id_number(1), long_name};
    counting_t counts = {0};
    dtnma_allocator_t allocator = counting_allocator(&counts);
    dtnma_ctx_t *ctx;
    CHECK_OK(dtnma_ctx_new_with(&allocator, &ctx));
    CHECK_OK(dtnma_ctx_set_max_input(ctx, 1000));

    dtnma_ari_t *base = parsed(NULL, base_text), *one = parsed(NULL, "./EDD/1"), *out;
    dtnma_ari_t *relative = many("./EDD/1"), *flat = many("//1/EDD/1");
    CHECK_STATUS(ari_resolve(ctx, relative, base, &out, NULL), DTNMA_ERR_LIMIT);
    CHECK_STATUS(ari_migrate(ctx, flat, DTNMA_DRAFT_09, &row, 1, &out, NULL), DTNMA_ERR_LIMIT);
    CHECK(counts.largest < 32000000);
    CHECK_OK(ari_resolve(ctx, one, base, &out, NULL));
    ari_free(out);
    ari_free(base);
    ari_free(one);
    ari_free(relative);
    ari_free(flat);
    dtnma_ctx_free(ctx);
}

int main(void)
{
    CHECK_OK(ari_builder_new(NULL, &b));
    times();
    taking_back();
    sending_without_allocating();
    rows();
    operands_do_not_multiply();
    ari_builder_free(b);
    return check_summary();
}
