/* Sends a table of structs as a report and reads it back, with no heap and no value in between. */
#include <dtnma_ari.h>
#include <inttypes.h>
#include <stdio.h>

typedef struct {
    char name[8];
    uint64_t bytes;
    bool up;
} link_t;

static const dtnma_column_t columns[] = {
    DTNMA_COLUMN(link_t, name, CHARS, DTNMA_TYPE_UNTYPED),
    DTNMA_COLUMN(link_t, bytes, UINT64, DTNMA_TYPE_UVAST),
    DTNMA_COLUMN(link_t, up, BOOL, DTNMA_TYPE_UNTYPED),
};
static const dtnma_layout_t layout = DTNMA_LAYOUT(link_t, columns);

static dtnma_status_t send_links(const link_t *links, size_t count, uint8_t *buf, size_t cap,
                                 size_t *len, dtnma_error_t *err)
{
    static const dtnma_path_t source = DTNMA_PATH_NUMBERS(65535, 1, DTNMA_TYPE_CONST, 0);
    dtnma_writer_t room;
    dtnma_ari_builder_t *builder;

    ari_builder_over(NULL, DTNMA_FRAMING_MESSAGE, buf, cap, &room, &builder);
    ari_builder_open_rptset(builder, NULL, 0);
    ari_builder_open_report(builder, 0);
    ari_builder_add_reference(builder, &source);
    ari_builder_open_tbl(builder, layout.column_count);
    ari_builder_add_rows(builder, &layout, links, count);
    ari_builder_close(builder);
    ari_builder_close(builder);
    ari_builder_close(builder);
    return ari_builder_end(builder, len, err);
}

static dtnma_status_t read_links(const uint8_t *buf, size_t len, link_t *links, size_t cap,
                                 size_t *count, dtnma_error_t *err)
{
    dtnma_reader_t reader;
    dtnma_item_t set, report;

    dtnma_status_t status = ari_reader_start(NULL, DTNMA_FRAMING_MESSAGE, buf, len, &reader, err);
    if (status == DTNMA_OK)
        status = ari_reader_next(&reader, &set, err);
    if (status == DTNMA_OK)
        status = ari_reader_next(&reader, &report, err);
    if (status == DTNMA_OK)
        status = ari_reader_skip(&reader, NULL, NULL, err); /* the report's source */
    if (status == DTNMA_OK)
        status = ari_reader_get_rows(&reader, &layout, links, cap, count, err);
    return status;
}

int main(void)
{
    static const link_t links[] = {{"ltp0", 81920, true}, {"udp1", 0, false}};
    link_t received[4];
    uint8_t message[128];
    size_t len, count;
    dtnma_error_t err;

    if (send_links(links, 2, message, sizeof message, &len, &err) != DTNMA_OK ||
        read_links(message, len, received, 4, &count, &err) != DTNMA_OK) {
        fprintf(stderr, "%s, at %zu\n", err.message, err.offset);
        return 1;
    }
    for (size_t i = 0; i < count; i++)
        printf("%s is %s, and has carried %" PRIu64 " bytes\n", received[i].name,
               received[i].up ? "up" : "down", received[i].bytes);
    return count == 2 ? 0 : 1;
}
