/* The adapter writes what libcace's own decoder reads, and nothing else unless it is told to. */
#include "support.h"

enum { ADAPTER_DEPTH = 32 };

static bool limits_are_lifted;

static bool stock_reads(const cace_data_t *bytes)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    bool read = STOCK(cace_ari_cbor_decode)(&tree, bytes, NULL, NULL) == 0;
    cace_ari_deinit(&tree);
    return read;
}

/* Frees the tree, which is a valid ARI within the adapter's own limit. */
static void writes_as_far_as_stock_reads(cace_ari_t tree, const cace_data_t *bytes)
{
    cace_data_t written = {0};
    bool is_written = cace_ari_cbor_encode(&written, &tree) == 0;
    CHECK(is_written == (limits_are_lifted || stock_reads(bytes)));
    CHECK(!is_written || limits_are_lifted || stock_reads(&written));
    cace_data_deinit(&written);
    cace_ari_deinit(&tree);
}

static void repeated(const char *before, const char *hex, size_t times, const char *after)
{
    m_bstring_t string;
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    m_bstring_init(string);
    append_hex(string, before, 1);
    append_hex(string, hex, times);
    append_hex(string, after, 1);
    cace_data_t bytes = data_of_string(string);
    if (CHECK(cace_ari_cbor_decode(&tree, &bytes, NULL, NULL) == 0))
        writes_as_far_as_stock_reads(tree, &bytes);
    m_bstring_clear(string);
}

static void nesting(void)
{
    /* An AC, an AM, a TBL, an EXECSET and parameters. */
    static const char *const LEVELS[] = {"821181", "8212a101", "82138201", "82148201",
                                         "850101220581"};
    /* The library writes the last, a TD of 10^6 seconds, one level deeper than libcace does. */
    static const char *const CORES[] = {"01", "820401", "821180", "820d822001", "820d1a000f4240"};
    for (size_t level = 0; level < COUNT(LEVELS); level++) {
        check_subject(LEVELS[level]);
        for (size_t core = 0; core < COUNT(CORES); core++)
            for (size_t depth = 0; depth < ADAPTER_DEPTH; depth++)
                repeated("", LEVELS[level], depth, CORES[core]);
    }
}

static void long_lists(void)
{
    check_subject("a long list");
    repeated("821199fffd", "00", 0xfffd, "");
    repeated("821199ffff", "00", 0xffff, "");
}

static void object_types(void)
{
    check_subject("an object type");
    for (int type = -1; type >= -UINT8_MAX - 2; type--) {
        cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
        cace_data_t ours = {0}, theirs = {0};
        cace_ari_set_objref_path_intid(&tree, 1, 1, (cace_ari_type_t)type, 1);
        CHECK(STOCK(cace_ari_cbor_encode)(&theirs, &tree) == 0);
        CHECK((cace_ari_cbor_encode(&ours, &tree) == 0) == stock_reads(&theirs));
        cace_data_deinit(&ours);
        cace_data_deinit(&theirs);
    }
}

/* libcace writes this, and its peers stop listening. */
static void text_for_a_nonce(void)
{
    cace_ari_t tree = tree_of_text("/EXECSET/n=1;()");
    cace_data_t written = {0};
    cace_ari_set_tstr(&cace_ari_get_execset(&tree)->nonce, "text", false);
    CHECK(cace_ari_cbor_encode(&written, &tree) == 2 && written.len == 0);
    cace_ari_deinit(&tree);
}

/* Between two good sets, a set of `core` within so many lists. Returns the sets that arrive. */
static size_t sets_read(size_t lists, const char *core)
{
    m_bstring_t string;
    cace_ari_list_t sets;
    m_bstring_init(string);
    cace_ari_list_init(sets);
    append_hex(string, "018214810182148201", 1);
    append_hex(string, "821181", lists);
    append_hex(string, core, 1);
    append_hex(string, "82148101", 1);
    cace_data_t message = data_of_string(string);
    check_subject(core);
    CHECK(cace_amp_msg_decode(sets, message.ptr, message.len) == 0);
    size_t count = cace_ari_list_size(sets);
    cace_ari_list_clear(sets);
    m_bstring_clear(string);
    return count;
}

static void reading(void)
{
    CHECK(sets_read(ADAPTER_DEPTH - 1, "01") == 3);
    CHECK(sets_read(ADAPTER_DEPTH - 1, "820520") == 3);
    CHECK(sets_read(ADAPTER_DEPTH, "01") == 2);
    CHECK(sets_read(20000, "01") == 2);
    CHECK(sets_read(20000, "820520") == 2);
    /* libcace's decoder never returns from these, which are in a reference with a bad name. */
    CHECK(sets_read(0, "850101226133818218188480f5f5f5") == 2);
    CHECK(sets_read(0, "85010122613381850101d903ec623200f6f6") == 2);

    /* libcace does not look into a CBOR literal, however deep. */
    char literal[8 + 4 * 100 + 1] = "820f58c8";
    memset(literal + 8, 'f', 4 * 100);
    for (size_t i = 0; i < 100; i++)
        literal[8 + 2 * i] = '9';
    CHECK(sets_read(0, literal) == 3);
}

int main(void)
{
    limits_are_lifted = getenv("DTNMA_ARI_CACE_EXCEED_LIMITS") != NULL;
    nesting();
    long_lists();
    object_types();
    text_for_a_nonce();
    reading();
    return check_summary();
}
