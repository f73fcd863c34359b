/* Measures the library on the corpora. */
#include "operations.h"

enum { MAX_ROWS = 1024 };

static row_t rows[MAX_ROWS];
static size_t row_count;

static row_t *new_row(const char *class, const char *hex)
{
    REQUIRE(row_count < MAX_ROWS);
    row_t *row = &rows[row_count++];
    snprintf(row->class, sizeof row->class, "%s", class);
    row->binary = bytes_from_hex(hex);
    return row;
}

static void load_ari(char *const field[MAX_FIELDS], void *user)
{
    row_t *row = new_row(field[0], field[2]);
    dtnma_ari_t *decoded;
    (void)user;
    row->text = bytes_copy(field[1], strlen(field[1]));
    must(ari_parse(NULL, field[1], row->text.len, &row->ari, NULL));
    must(ari_decode_cbor(NULL, row->binary.bytes, row->binary.len, &decoded, NULL, NULL));
    REQUIRE(ari_equal(row->ari, decoded));
    ari_free(decoded);
}

static void load_group(char *const field[MAX_FIELDS], void *user)
{
    row_t *row = new_row("group", field[0]);
    bytes_t again = bytes_copy(row->binary.bytes, row->binary.len);
    (void)user;
    must(amp_decode(NULL, DTNMA_AMP_ION, DTNMA_AMP_GROUP, again.bytes, again.len, &row->group, NULL,
                    NULL));
    memset(again.bytes, 0, again.len);
    must(amp_encode(NULL, DTNMA_AMP_ION, row->group, again.bytes, again.len, &again.len, NULL));
    REQUIRE(CHECK_HEX(again.bytes, again.len, field[0]));
    bytes_free(again);
}

int main(int argc, char **argv)
{
    const char *corpus = start_measuring(argc, argv, "allocations");
    for_each_row(corpus, "bench-09.tsv", load_ari, NULL);
    for_each_row(corpus, "bench-groups.hex", load_group, NULL);
    for (size_t first = 0, end = 0; first < row_count; first = end) {
        while (end < row_count && strcmp(rows[end].class, rows[first].class) == 0)
            end++;
        measure_operations(rows[first].class, rows[first].group ? group_operations : ari_operations,
                           &rows[first], end - first);
    }
    return row_count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
