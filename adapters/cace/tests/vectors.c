/* Passes every vector of draft -09 both ways between the adapter and libcace's own codec. */
#include "support.h"

static bool stock_reads_cbor(cace_ari_t *tree, const cace_data_t *data)
{
    return STOCK(cace_ari_cbor_decode)(tree, data, NULL, NULL) == 0;
}

static bool stock_reads_text(cace_ari_t *tree, const char *text)
{
    char *message = NULL;
    int status = STOCK(cace_ari_text_decode_cstr)(tree, text, strlen(text) + 1, &message);
    CACE_FREE(message);
    return status == 0;
}

/* The adapter alone: text and CBOR both give the CBOR, and the printed text reads back. */
static void through_the_adapter(const cace_ari_t *tree, const char *text, const char *hex)
{
    cace_ari_t parsed = tree_of_text(text);
    m_string_t printed;
    m_string_init(printed);
    check_written_hex(tree, hex);
    check_written_hex(&parsed, hex);
    CHECK(cace_ari_text_encode(printed, tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);
    cace_ari_t again = tree_of_text(m_string_get_cstr(printed));
    check_written_hex(&again, hex);
    cace_ari_deinit(&again);
    cace_ari_deinit(&parsed);
    m_string_clear(printed);
}

/* libcace reads the adapter's bytes as the same tree, and the adapter reads libcace's. */
static void both_ways_in_cbor(const cace_ari_t *tree, const char *hex)
{
    bytes_t bytes = bytes_from_hex(hex);
    cace_data_t ours = data_of(bytes), theirs = {0};
    cace_ari_t read = CACE_ARI_INIT_UNDEFINED;
    if (CHECK(stock_reads_cbor(&read, &ours))) {
        CHECK(cace_ari_cmp(tree, &read) == 0);
        check_written_hex(&read, hex);
    }
    CHECK(STOCK(cace_ari_cbor_encode)(&theirs, tree) == 0);
    CHECK(cace_ari_cbor_decode(&read, &theirs, NULL, NULL) == 0);
    check_written_hex(&read, hex);
    cace_ari_deinit(&read);
    cace_data_deinit(&theirs);
    bytes_free(bytes);
}

/* The adapter reads what libcace prints. Where libcace reads that too, it reads the adapter's text
 * as the same value. */
static void both_ways_in_text(const cace_ari_t *tree, const char *hex)
{
    m_string_t ours, theirs;
    m_string_init(ours);
    m_string_init(theirs);
    CHECK(cace_ari_text_encode(ours, tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);
    CHECK(STOCK(cace_ari_text_encode)(theirs, tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);

    cace_ari_t read = tree_of_text(m_string_get_cstr(theirs));
    cace_ari_t from_ours = CACE_ARI_INIT_UNDEFINED, from_theirs = CACE_ARI_INIT_UNDEFINED;
    bool stock_reads_its_own = stock_reads_text(&from_theirs, m_string_get_cstr(theirs));
    /* libcace prints six digits of a REAL32, and reads them as 64 bits. */
    if (cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_REAL32))
        CHECK(stock_reads_its_own && cace_ari_equal(&read, &from_theirs));
    else
        check_written_hex(&read, hex);
    if (stock_reads_its_own && cace_ari_cmp(&from_theirs, tree) == 0 &&
        CHECK(stock_reads_text(&from_ours, m_string_get_cstr(ours))))
        check_written_hex(&from_ours, hex);
    cace_ari_deinit(&read);
    cace_ari_deinit(&from_ours);
    cace_ari_deinit(&from_theirs);
    m_string_clear(ours);
    m_string_clear(theirs);
}

/* The third field is a dash where libcace misreads the bytes, or prints another value. */
static void valid(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    cace_ari_t tree = tree_of_hex(field[1]);
    through_the_adapter(&tree, field[0], field[1]);
    if (strcmp(field[2], "-") != 0) {
        both_ways_in_cbor(&tree, field[1]);
        both_ways_in_text(&tree, field[1]);
    }
    cace_ari_deinit(&tree);
}

static void benchmark(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    cace_ari_t tree = tree_of_hex(field[2]), parsed = tree_of_text(field[1]);
    cace_ari_t stock = CACE_ARI_INIT_UNDEFINED;
    cace_data_t ours = {0};
    CHECK(cace_ari_equal(&tree, &parsed));
    CHECK(cace_ari_cbor_encode(&ours, &tree) == 0 && stock_reads_cbor(&stock, &ours));
    CHECK(cace_ari_equal(&tree, &stock));
    cace_ari_deinit(&tree);
    cace_ari_deinit(&parsed);
    cace_ari_deinit(&stock);
    cace_data_deinit(&ours);
}

static void alternate(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    cace_ari_t decoded = tree_of_hex(field[1]), parsed = tree_of_text(field[0]);
    cace_data_t from_cbor = {0}, from_text = {0};
    CHECK(cace_ari_cbor_encode(&from_cbor, &decoded) == 0);
    CHECK(cace_ari_cbor_encode(&from_text, &parsed) == 0);
    CHECK(cace_data_equal(&from_cbor, &from_text));
    cace_data_deinit(&from_cbor);
    cace_data_deinit(&from_text);
    cace_ari_deinit(&decoded);
    cace_ari_deinit(&parsed);
}

static void invalid(char *const field[MAX_FIELDS], void *user)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    char *message = NULL;
    (void)user;
    if (strcmp(field[2], "always") != 0)
        return;
    if (strcmp(field[0], "text") == 0) {
        CHECK(cace_ari_text_decode_cstr(&tree, field[1], strlen(field[1]) + 1, &message) != 0);
        CHECK(message && *message);
    } else {
        bytes_t bytes = bytes_from_hex(field[1]);
        cace_data_t data = data_of(bytes);
        CHECK(cace_ari_cbor_decode(&tree, &data, NULL, &message) != 0);
        CHECK(bytes.len == 0 || (message && *message));
        bytes_free(bytes);
    }
    CACE_FREE(message);
    cace_ari_deinit(&tree);
}

int main(int argc, char **argv)
{
    if (!CHECK(argc > 1))
        return check_summary();
    for_each_row(argv[1], "tests/vectors/ari-09.tsv", valid, NULL);
    for_each_row(argv[1], "tests/vectors/ari-09-alternates.tsv", alternate, NULL);
    for_each_row(argv[1], "tests/vectors/ari-09-invalid.tsv", invalid, NULL);
    for_each_row(argv[1], "benches/corpus/bench-09.tsv", benchmark, NULL);
    return check_summary();
}
