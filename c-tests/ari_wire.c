/* The direct path through C: against the vectors, and against whole values. */
#include "support/ari.h"

static uint8_t wire[4096];
static dtnma_writer_t room;

static dtnma_ari_builder_t *over(const dtnma_ctx_t *ctx, uint32_t framing, uint8_t *buf, size_t cap)
{
    dtnma_ari_builder_t *builder;
    CHECK_OK(ari_builder_over(ctx, framing, buf, cap, &room, &builder));
    return builder;
}

static void open_item(const dtnma_item_t *item, dtnma_ari_builder_t *builder)
{
    switch (item->kind) {
    case DTNMA_KIND_AC: ari_builder_open_ac(builder); break;
    case DTNMA_KIND_AM: ari_builder_open_am(builder); break;
    case DTNMA_KIND_TBL: ari_builder_open_tbl(builder, item->as_uint); break;
    case DTNMA_KIND_EXECSET: ari_builder_open_execset(builder, &item->nonce); break;
    case DTNMA_KIND_RPTSET: ari_builder_open_rptset(builder, &item->nonce, item->as_int); break;
    case DTNMA_KIND_REPORT: ari_builder_open_report(builder, item->as_int); break;
    default:
        (item->is_map ? ari_builder_open_reference_map : ari_builder_open_reference)(builder, &item->path);
    }
}

/* Gives the builder what the reader has next. */
static void pass_on(dtnma_reader_t *reader, dtnma_ari_builder_t *builder)
{
    dtnma_item_t item;
    if (!CHECK_OK(ari_reader_next(reader, &item, NULL)))
        return;
    int32_t type = item.type_code;
    switch (item.kind) {
    case DTNMA_KIND_UNDEFINED: ari_builder_add_undefined(builder); break;
    case DTNMA_KIND_NULL: ari_builder_add_null(builder, type); break;
    case DTNMA_KIND_BOOL: ari_builder_add_bool(builder, type, item.truth); break;
    case DTNMA_KIND_REAL: ari_builder_add_real(builder, type, item.as_real); break;
    case DTNMA_KIND_TEXT: ari_builder_add_text(builder, type, item.data, item.len); break;
    case DTNMA_KIND_BYTES:
    case DTNMA_KIND_CBOR: ari_builder_add_bytes(builder, type, item.data, item.len); break;
    case DTNMA_KIND_TP: ari_builder_add_tp(builder, item.as_int); break;
    case DTNMA_KIND_TD: ari_builder_add_td(builder, item.as_int); break;
    case DTNMA_KIND_LABEL: ari_builder_add_label(builder, item.id); break;
    case DTNMA_KIND_ARITYPE: ari_builder_add_aritype(builder, item.id); break;
    case DTNMA_KIND_NAMESPACE_REF: ari_builder_add_reference(builder, &item.path); break;
    case DTNMA_KIND_INTEGER:
        if (item.is_negative)
            ari_builder_add_int(builder, type, item.as_int);
        else
            ari_builder_add_uint(builder, type, item.as_uint);
        break;
    case DTNMA_KIND_OBJPAT: {
        dtnma_ari_t *pattern;
        CHECK_OK(ari_decode_cbor(NULL, item.data, item.len, &pattern, NULL, NULL));
        ari_builder_add_ari(builder, pattern);
        ari_free(pattern);
        break;
    }
    default:
        open_item(&item, builder);
        for (size_t i = 0; i < item.members; i++)
            pass_on(reader, builder);
        ari_builder_close(builder);
    }
}

static void vector_comes_back(char *const field[MAX_FIELDS], void *ctx)
{
    bytes_t input = bytes_from_hex(field[1]), output = bytes_copy(input.bytes, input.len);
    dtnma_ari_builder_t *builder = over(ctx, DTNMA_FRAMING_ARI, output.bytes, output.len);
    dtnma_reader_t reader;
    dtnma_item_t item;
    size_t len = 0;
    memset(output.bytes, 0xee, output.len);
    check_subject(field[0]);
    CHECK_OK(ari_reader_start(ctx, DTNMA_FRAMING_ARI, input.bytes, input.len, &reader, NULL));
    pass_on(&reader, builder);
    CHECK_STATUS(ari_reader_next(&reader, &item, NULL), DTNMA_ERR_NOT_FOUND);
    CHECK_OK(ari_builder_end(builder, &len, NULL));
    CHECK(len == input.len && !memcmp(output.bytes, input.bytes, len));
    check_subject(NULL);
    bytes_free(input);
    bytes_free(output);
}

static void invalid_vector_is_refused(char *const field[MAX_FIELDS], void *ctx)
{
    if (strcmp(field[0], "cbor") != 0 || !*field[1])
        return;
    bytes_t input = bytes_from_hex(field[1]);
    dtnma_reader_t reader;
    dtnma_item_t item;
    dtnma_error_t err;
    dtnma_status_t status = ari_reader_start(ctx, DTNMA_FRAMING_ARI, input.bytes, input.len, &reader, &err);
    while (status == DTNMA_OK)
        status = ari_reader_next(&reader, &item, &err);
    check_subject(field[1]);
    CHECK(status != DTNMA_ERR_NOT_FOUND);
    check_refusal(status, &err, input.len);
    check_subject(NULL);
    bytes_free(input);
}

static void add_set(dtnma_ari_builder_t *builder, uint64_t number)
{
    ari_builder_open_execset(builder, NULL);
    ari_builder_add_uint(builder, DTNMA_TYPE_BYTE, number);
    ari_builder_close(builder);
}

static void messages_and_short_buffers(void)
{
    const char *two_sets = "01821482f6820201821482f6820202";
    dtnma_error_t err;
    size_t len;
    dtnma_ari_builder_t *builder = over(NULL, DTNMA_FRAMING_MESSAGE, wire, 15);
    CHECK_STATUS(ari_builder_end(builder, &len, NULL), DTNMA_ERR_INVALID);
    add_set(builder, 1);
    ari_builder_checkpoint(builder);
    add_set(builder, 256);
    CHECK(ari_builder_end(builder, &len, &err) == DTNMA_ERR_RANGE && err.offset == 5);
    ari_builder_rollback(builder);
    add_set(builder, 200);
    CHECK(ari_builder_end(builder, &len, NULL) == DTNMA_ERR_BUFFER_TOO_SMALL && len == 16);
    ari_builder_rollback(builder);
    add_set(builder, 2);
    CHECK_OK(ari_builder_end(builder, &len, NULL));
    CHECK_HEX(wire, len, two_sets);
    CHECK_STATUS(ari_builder_add_undefined(builder), DTNMA_ERR_INVALID);

    builder = over(NULL, DTNMA_FRAMING_MESSAGE, NULL, 0);
    add_set(builder, 1);
    CHECK(ari_builder_end(builder, &len, NULL) == DTNMA_OK && len == 8);

    dtnma_reader_t reader;
    dtnma_item_t item;
    const uint8_t *set;
    CHECK_OK(ari_reader_start(NULL, DTNMA_FRAMING_MESSAGE, wire, 15, &reader, NULL));
    CHECK(ari_reader_skip(&reader, &set, &len, NULL) == DTNMA_OK && set == wire + 1 && len == 7);
    CHECK(ari_reader_next(&reader, &item, NULL) == DTNMA_OK && item.kind == DTNMA_KIND_EXECSET);
    CHECK_OK(ari_reader_skip(&reader, NULL, NULL, NULL));
    CHECK_STATUS(ari_reader_skip(&reader, &set, &len, NULL), DTNMA_ERR_NOT_FOUND);
    wire[0] = 2;
    CHECK_STATUS(ari_reader_start(NULL, DTNMA_FRAMING_MESSAGE, wire, 15, &reader, NULL),
                 DTNMA_ERR_UNKNOWN_VERSION);
    CHECK_STATUS(ari_reader_next(&reader, &item, NULL), DTNMA_ERR_ARGUMENT);
}

static void the_two_kinds_of_builder_are_told_apart(void)
{
    static const dtnma_span_t spans[] = {{7, 9}, {1, 6}};
    const dtnma_objpat_part_t any = {DTNMA_PART_ANY, NULL, 0, NULL, 0};
    const dtnma_objpat_part_t parts[] = {any, any, any, {DTNMA_PART_NUMBERS, NULL, 0, spans, 2}};
    dtnma_ari_builder_t *of_values, *writer = over(NULL, DTNMA_FRAMING_ARI, wire, sizeof wire);
    dtnma_ari_t *value;
    size_t len;
    CHECK_OK(ari_builder_new(NULL, &of_values));
    CHECK_STATUS(ari_builder_end(of_values, &len, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(ari_builder_finish(writer, &value, NULL), DTNMA_ERR_ARGUMENT);
    ari_builder_free(of_values);
    CHECK_OK(ari_builder_add_objpat(writer, parts));
    CHECK_OK(ari_builder_end(writer, &len, NULL));
    CHECK_HEX(wire, len, "82181884f5f5f5820108");
}

int main(int argc, char **argv)
{
    if (!CHECK(argc > 1))
        return check_summary();
    dtnma_ctx_t *old = context(DTNMA_DRAFT_02, false), *current = context(DTNMA_DRAFT_09, false);
    for_each_row(argv[1], "ari-02.tsv", vector_comes_back, old);
    for_each_row(argv[1], "ari-09.tsv", vector_comes_back, current);
    dtnma_ctx_set_strict(old, true);
    dtnma_ctx_set_strict(current, true);
    for_each_row(argv[1], "ari-02-invalid.tsv", invalid_vector_is_refused, old);
    for_each_row(argv[1], "ari-09-invalid.tsv", invalid_vector_is_refused, current);
    messages_and_short_buffers();
    the_two_kinds_of_builder_are_told_apart();
    dtnma_ctx_free(old);
    dtnma_ctx_free(current);
    return check_summary();
}
