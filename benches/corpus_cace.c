/* Measures libcace's functions on the corpus of ARIs. Reading includes freeing the value, and
 * writing includes freeing the buffer. */
#include <cace/ari/cbor.h>
#include <cace/ari/text.h>
#include <cace/util/logging.h>

#include "check.h"
#include "measure.h"

enum { MAX_ROWS = 1024 };

typedef struct {
    char class[16];
    /* With its NUL. */
    bytes_t text;
    cace_data_t cbor;
    cace_ari_t tree;
} row_t;

static row_t rows[MAX_ROWS];
static size_t row_count;

static void parse(cace_ari_t *tree, const row_t *row)
{
    const char *text = (const char *)row->text.bytes;
    REQUIRE(cace_ari_text_decode_cstr(tree, text, row->text.len, NULL) == 0);
}

static void load(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    REQUIRE(row_count < MAX_ROWS);
    row_t *row = &rows[row_count++];
    snprintf(row->class, sizeof row->class, "%s", field[0]);
    row->text = bytes_copy(field[1], strlen(field[1]) + 1);
    bytes_t cbor = bytes_from_hex(field[2]);
    cace_data_init_view(&row->cbor, cbor.len, cbor.bytes);
    parse(&row->tree, row);
}

static void text_parse(const row_t *row)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    parse(&tree, row);
    cace_ari_deinit(&tree);
}

static void cbor_decode(const row_t *row)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    REQUIRE(cace_ari_cbor_decode(&tree, &row->cbor, NULL, NULL) == 0);
    cace_ari_deinit(&tree);
}

static void text_format(const row_t *row)
{
    m_string_t text;
    m_string_init(text);
    REQUIRE(cace_ari_text_encode(text, &row->tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);
    m_string_clear(text);
}

static void cbor_encode(const row_t *row)
{
    cace_data_t cbor;
    cace_data_init(&cbor);
    REQUIRE(cace_ari_cbor_encode(&cbor, &row->tree) == 0);
    cace_data_deinit(&cbor);
}

static const struct {
    const char *name;
    void (*run)(const row_t *row);
} OPERATIONS[] = {
    {"text_parse", text_parse},
    {"cbor_decode", cbor_decode},
    {"text_format", text_format},
    {"cbor_encode", cbor_encode},
};

typedef struct {
    size_t operation, first, end;
} batch_t;

static void pass(const void *user)
{
    const batch_t *batch = user;
    for (size_t i = batch->first; i < batch->end; i++)
        OPERATIONS[batch->operation].run(&rows[i]);
}

int main(int argc, char **argv)
{
    cace_log_set_least_severity(LOG_WARNING);
    for_each_row(start_measuring(argc, argv, "-"), "bench-09.tsv", load, NULL);
    for (batch_t batch = {0}; batch.first < row_count; batch.first = batch.end) {
        const char *class = rows[batch.first].class;
        while (batch.end < row_count && strcmp(rows[batch.end].class, class) == 0)
            batch.end++;
        for (batch.operation = 0; batch.operation < COUNT(OPERATIONS); batch.operation++)
            measure(class, OPERATIONS[batch.operation].name, pass, &batch, batch.end - batch.first,
                    "-");
    }
    return row_count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
