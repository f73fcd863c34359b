/* A program on the direct path, which is linked to be measured. With ONE_CALL it only sends a report,
 * and with READS it also reads. */
#include <dtnma_ari.h>

static const dtnma_path_t source = DTNMA_PATH_NUMBERS(1, 2, DTNMA_TYPE_CONST, 3);
static const dtnma_column_t counter[] = {DTNMA_ELEMENT(uint64_t, UINT64, DTNMA_TYPE_UVAST)};
static const dtnma_layout_t layout = DTNMA_LAYOUT(uint64_t, counter);
static uint64_t counters[8];
static uint8_t message[256];

size_t run(void);

size_t run(void)
{
    size_t len = 0;
#ifdef ONE_CALL
    ari_encode_report(NULL, DTNMA_FRAMING_MESSAGE, NULL, 0, &source, &layout, counters, 8, message,
                      sizeof message, &len, NULL);
#else
    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;
    ari_builder_over(NULL, DTNMA_FRAMING_MESSAGE, message, sizeof message, &room, &builder);
    ari_builder_open_rptset(builder, NULL, 0);
    ari_builder_open_report(builder, 0);
    ari_builder_add_reference(builder, &source);
    ari_builder_add_uint(builder, DTNMA_TYPE_UINT, 1);
    ari_builder_add_text(builder, DTNMA_TYPE_UNTYPED, "up", 2);
    ari_builder_open_tbl(builder, 1);
    ari_builder_add_rows(builder, &layout, counters, 8);
    ari_builder_close(builder);
    ari_builder_close(builder);
    ari_builder_close(builder);
    ari_builder_end(builder, &len, NULL);
#endif
#ifdef READS
    dtnma_reader_t reader;
    dtnma_item_t item;
    ari_reader_start(NULL, DTNMA_FRAMING_MESSAGE, message, len, &reader, NULL);
    ari_reader_next(&reader, &item, NULL);
    ari_reader_skip(&reader, NULL, NULL, NULL);
    ari_reader_get_rows(&reader, &layout, counters, 8, &len, NULL);
#endif
    return len;
}
