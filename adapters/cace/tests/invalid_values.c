/* A value that libcace can hold and the library cannot is still logged and sent, and does not cost
 * its neighbours. */
#include "support.h"

#define GOOD "821482018401012205"
#define GOOD_TEXT "/EXECSET/n=1;(//1/1/CTRL/5)"
/* /RPTSET/n=1;r=/TP/5;(t=/TD/0;s=//1/1/EDD/0;(7,/BYTE/256)) */
#define WITH_INVALID_ITEM "821583010584008401012300078202190100"
/* A TD of 10^10 seconds, which libcace wraps to a negative one. */
#define WITH_OVERFLOW "82148201820d82090a"
#define WITH_REPEATED_KEY "821482018212a201020103"
/* An OBJPAT on which libcace's reader never returns. */
#define WITH_EMPTY_SPANS "821482018218188480f5f5f5"
#define WITH_TEXT_NONCE "821482616e8401012205"

static cace_ari_t stock_tree(const char *hex)
{
    bytes_t bytes = bytes_from_hex(hex);
    cace_data_t data = data_of(bytes);
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    CHECK(STOCK(cace_ari_cbor_decode)(&tree, &data, NULL, NULL) == 0);
    bytes_free(bytes);
    return tree;
}

static const struct {
    const char *hex, *text;
} INVALID[] = {
    {"8202190100", "ari:/BYTE/256"},
    {"820520", "ari:/UINT/-1"},
    {"8205f5", "ari:/UINT/true"},
    {"8204f7", "ari:/INT/undefined"},
    {"820f428301", "ari:/CBOR/h'8301'"},
    {"820e6133", "ari:/LABEL/%223%22"},
    {"820d1b0000000225c17d05", "ari:/TD/P106751DT23H47M17S"},
    {"821183018202190100f5", "ari:/AC/(1,/BYTE/256,true)"},
    {"8212a2018205200203", "ari:/AM/(1=/UINT/-1,2=3)"},
    {"8213830282052007", "ari:/TBL/c=2;(/UINT/-1,7)"},
    {"84016333642d2301", "ari://1/3d-/EDD/1"},
    {"840101231a80000000", "ari://1/1/EDD/2147483648"},
    {"84010123f6", "ari://1/1/EDD/"},
    {"8501012205a100820520", "ari://1/1/CTRL/5(0=/UINT/-1)"},
    {"860101d903ec6a323032362d30312d3331220581820520", "ari://1/1@2026-01-31/CTRL/5(/UINT/-1)"},
    {"821583f6822018338382200505820520",
     "ari:/RPTSET/n=null;r=/TP/20000101T000005.1Z;(t=/TD/PT0.5S;s=5;(/UINT/-1))"},
    {"82181884613384f6010200f5820529", "ari:/OBJPAT/(3)(..-2147483647,-2147483643)(*)(5..-5)"},
    {"821a7fffffff01", "ari:/2147483647/1"},
    /* libcace prints some other text for what is not UTF-8. */
    {"61ff", NULL},
};

static void writing(void)
{
    for (size_t i = 0; i < COUNT(INVALID); i++) {
        check_subject(INVALID[i].hex);
        cace_ari_t tree = stock_tree(INVALID[i].hex);
        check_written_hex(&tree, INVALID[i].hex);
        if (INVALID[i].text)
            check_written_text(&tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT, INVALID[i].text);
        cace_ari_deinit(&tree);
    }
}

static void a_typed_nonce_loses_its_type(void)
{
    cace_ari_t tree = tree_of_text(GOOD_TEXT);
    cace_ari_set_uint(&cace_ari_get_execset(&tree)->nonce, 1);
    check_written_hex(&tree, GOOD);
    cace_ari_deinit(&tree);
}

/* libcace writes /OBJPAT/(1)(1,2)(*)(*) with a gap of -1. */
static void spans_that_touch_are_merged(void)
{
    cace_ari_t set = tree_of_hex("8214820182181884018401002000f5f5");
    check_written_text(&set, CACE_ARI_TEXT_ENC_OPTS_DEFAULT,
                       "ari:/EXECSET/n=1;(/OBJPAT/(1)(1..2)(*)(*))");
    cace_ari_deinit(&set);
}

static void nesting_past_the_limit_is_printed(void)
{
    enum { DEPTH = DTNMA_DEFAULT_MAX_DEPTH + 10 };
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED, *innermost = &tree;
    m_string_t text;
    for (int i = 0; i < DEPTH; i++)
        innermost = cace_ari_list_push_back_new(cace_ari_set_ac(innermost, NULL)->items);
    m_string_init(text);
    CHECK(cace_ari_text_encode(text, &tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);
    CHECK(m_string_size(text) == strlen("ari:undefined") + DEPTH * strlen("/AC/()"));
    m_string_clear(text);
    cace_ari_deinit(&tree);
}

static void refused_alone(const char *hex, size_t length)
{
    bytes_t bytes = bytes_from_hex(hex);
    cace_data_t data = data_of(bytes);
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    size_t used = 0;
    check_subject(hex);
    CHECK(cace_ari_cbor_decode(&tree, &data, &used, NULL) == 3);
    CHECK(used == length && cace_ari_is_undefined(&tree));
    bytes_free(bytes);
}

/* Between two neighbours in an EXECSET, each is read as libcace reads it. */
static void reading(void)
{
    for (size_t i = 0; i < COUNT(INVALID); i++) {
        char hex[128];
        snprintf(hex, sizeof hex, "8214840107%s08", INVALID[i].hex);
        check_subject(INVALID[i].hex);
        cace_ari_t ours = tree_of_hex(hex), theirs = stock_tree(hex);
        CHECK(cace_ari_cmp(&ours, &theirs) == 0);
        check_written_hex(&ours, hex);
        cace_ari_deinit(&ours);
        cace_ari_deinit(&theirs);
    }
    refused_alone("8202190100" GOOD, 5);
    refused_alone(WITH_OVERFLOW GOOD, 9);
    refused_alone("8214820184", 5);
}

/* `kept` is the message of the items that are delivered. */
static void message(const char *hex, int status, const char *kept)
{
    bytes_t bytes = bytes_from_hex(hex);
    cace_ari_list_t items;
    m_bstring_t written;
    cace_ari_list_init(items);
    m_bstring_init(written);
    check_subject(hex);
    CHECK(cace_amp_msg_decode(items, bytes.bytes, bytes.len) == status);
    CHECK(cace_amp_msg_encode(written, items) == 0);
    CHECK_HEX(m_bstring_view(written, 0, m_bstring_size(written)), m_bstring_size(written), kept);
    m_bstring_clear(written);
    cace_ari_list_clear(items);
    bytes_free(bytes);
}

static void messages(void)
{
    message("01", 0, "01");
    message("1801" GOOD, 0, "01" GOOD);
    message("01" GOOD "05", 0, "01" GOOD "05");
    message("", 3, "01");
    message("02" GOOD, 3, "01");
    message("820401" GOOD, 3, "01");
    message("01" GOOD WITH_INVALID_ITEM GOOD, 0, "01" GOOD WITH_INVALID_ITEM GOOD);
    message("01" GOOD WITH_OVERFLOW GOOD, 0, "01" GOOD GOOD);
    message("01" GOOD WITH_REPEATED_KEY GOOD, 0, "01" GOOD GOOD);
    message("01" GOOD WITH_EMPTY_SPANS GOOD, 0, "01" GOOD GOOD);
    message("0182149f01820520ff", 0, "0182148201820520");
    message("01" GOOD "82148201820fa0" GOOD, 0, "01" GOOD GOOD);
    message("01" GOOD WITH_TEXT_NONCE GOOD, 3, "01" GOOD GOOD);
    message("01" GOOD "821482", 3, "01" GOOD);
}

int main(void)
{
    writing();
    a_typed_nonce_loses_its_type();
    spans_that_touch_are_merged();
    nesting_past_the_limit_is_printed();
    reading();
    messages();
    return check_summary();
}
