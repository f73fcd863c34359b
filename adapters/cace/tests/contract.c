/* The statuses, ownership, shapes and text options that libcace's callers rely on. */
#include "support.h"

/* The adapter and libcace must give the same status, `used` and presence of a message. */
static void decodes_like_stock(const char *hex, bool with_used)
{
    __typeof__(&cace_ari_cbor_decode) const decoders[] = {cace_ari_cbor_decode,
                                                          STOCK(cace_ari_cbor_decode)};
    bytes_t bytes = bytes_from_hex(hex);
    cace_data_t data = data_of(bytes);
    cace_ari_t tree[2];
    size_t used[2] = {99, 99};
    char *message[2] = {NULL, NULL};
    int status[2];

    check_subject(hex);
    for (size_t i = 0; i < 2; i++) {
        tree[i] = tree_of_text("/AC/(to-be-freed)");
        status[i] = decoders[i](&tree[i], &data, with_used ? &used[i] : NULL, &message[i]);
    }
    CHECK(status[0] == status[1] && used[0] == used[1] && !message[0] == !message[1]);
    CHECK(cace_ari_equal(&tree[0], &tree[1]));
    for (size_t i = 0; i < 2; i++) {
        cace_ari_deinit(&tree[i]);
        CACE_FREE(message[i]);
    }
    bytes_free(bytes);
}

static void statuses(void)
{
    static const char *const INPUTS[] = {"", "01", "0102", "821181016161", "a0", "82148120"};
    for (size_t i = 0; i < COUNT(INPUTS); i++) {
        decodes_like_stock(INPUTS[i], true);
        decodes_like_stock(INPUTS[i], false);
    }
    decodes_like_stock("82118201", false);

    cace_ari_t tree = CACE_ARI_INIT_NULL;
    cace_data_t data = {0};
    CHECK(cace_ari_cbor_decode(NULL, &data, NULL, NULL) == 1);
    CHECK(cace_ari_cbor_decode(&tree, NULL, NULL, NULL) == 1);
    CHECK(cace_ari_cbor_encode(NULL, &tree) == 1 && cace_ari_cbor_encode(&data, NULL) == 1);
    CHECK(cace_ari_text_encode(NULL, &tree, CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 1);
}

static void lines_of_text(void)
{
    static const char *const LINES[] = {"/INT/5\n", " \t/INT/5\r\n", "ari:/int/5"};
    m_string_t line;
    for (size_t i = 0; i < COUNT(LINES); i++) {
        cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
        check_subject(LINES[i]);
        m_string_init_set_cstr(line, LINES[i]);
        CHECK(cace_ari_text_decode(&tree, line, NULL) == 0);
        check_written_hex(&tree, "820405");
        m_string_clear(line);
    }

    cace_ari_t tree = CACE_ARI_INIT_NULL;
    char *message = NULL;
    CHECK(cace_ari_text_decode_cstr(&tree, " /AC/(1,", sizeof " /AC/(1,", &message) == 1);
    CHECK(cace_ari_is_null(&tree) && message && strstr(message, "(at byte 8)"));
    CACE_FREE(message);
}

/* cace_ari_equal looks past the shape of a literal, but callers do not. */
static void parses_like_stock(const char *text)
{
    cace_ari_t ours = tree_of_text(text), theirs = CACE_ARI_INIT_UNDEFINED;
    check_subject(text);
    CHECK(STOCK(cace_ari_text_decode_cstr)(&theirs, text, strlen(text) + 1, NULL) == 0);
    CHECK(cace_ari_equal(&ours, &theirs) && cace_ari_hash(&ours) == cace_ari_hash(&theirs));
    CHECK(ours.is_ref || ours.as_lit.prim_type == theirs.as_lit.prim_type);
    cace_ari_deinit(&ours);
    cace_ari_deinit(&theirs);
}

static void shapes(void)
{
    static const char *const TEXTS[] = {
        "/UVAST/5",
        "/UVAST/9223372036854775808",
        "%22%22",
        "h''",
        "/TD/-PT1.25S",
        "/LABEL/3",
        "//Example/Model@2026-01-31/edd/Name(a=1)",
        "../model/",
        "/OBJPAT/(*)(name)(..-1,3)(7..)",
        "%22a%5C.b%5c%2Bc%5C%5C.d%5C%22%5Cn%22",
        "/AC/( 1 ,\t/AM/( a = 2 ) )",
        "/EXECSET/ n = 1 ; ( ./CTRL/x ( 1 ) )",
    };
    for (size_t i = 0; i < COUNT(TEXTS); i++)
        parses_like_stock(TEXTS[i]);
    decodes_like_stock("60", true);
}

static void prints_like_stock(const char *text, cace_ari_text_enc_opts_t options)
{
    cace_ari_t tree = tree_of_text(text);
    m_string_t theirs;
    m_string_init(theirs);
    check_subject(text);
    CHECK(STOCK(cace_ari_text_encode)(theirs, &tree, options) == 0);
    check_written_text(&tree, options, m_string_get_cstr(theirs));
    m_string_clear(theirs);
    cace_ari_deinit(&tree);
}

#define WITH(field, value, text)                                                                   \
    do {                                                                                           \
        cace_ari_text_enc_opts_t options = CACE_ARI_TEXT_ENC_OPTS_DEFAULT;                         \
        options.field = (value);                                                                   \
        prints_like_stock(text, options);                                                          \
    } while (0)

static void text_options(void)
{
    WITH(scheme_prefix, CACE_ARI_TEXT_SCHEME_NONE, "/AC/(1,//a/b/EDD/c)");
    WITH(scheme_prefix, CACE_ARI_TEXT_SCHEME_FIRST, "/AC/(1,//a/b/EDD/c)");
    WITH(scheme_prefix, CACE_ARI_TEXT_SCHEME_ALL, "/AC/(1,//a/b/EDD/c,./EDD/d)");
    WITH(show_ari_type, CACE_ARI_TEXT_ARITYPE_INT, "/AC/(/INT/1)");
    WITH(show_ari_type, CACE_ARI_TEXT_ARITYPE_ORIG, "/INT/1");
    WITH(int_base, CACE_ARI_TEXT_INT_BASE2, "/AC/(5,-5)");
    WITH(int_base, CACE_ARI_TEXT_INT_BASE16, "/AC/(171,-171)");
    WITH(float_form, 'f', "1.234567");
    WITH(float_form, 'e', "1.234567e+20");
    WITH(float_form, 'a', "1.5");
    WITH(text_identity, false, "name");
    WITH(bstr_form, CACE_ARI_TEXT_BSTR_RAW, "/AC/('text',h'FF')");
    WITH(bstr_form, CACE_ARI_TEXT_BSTR_BASE64URL, "h'FBFF'");
    WITH(time_text, false, "/AC/(/TP/1.5,/TD/-2)");

    /* libcace prints a negative code as if it were unsigned. */
    cace_ari_t reference = tree_of_text("//a/b/EDD/c");
    cace_ari_text_enc_opts_t numeric = CACE_ARI_TEXT_ENC_OPTS_DEFAULT;
    numeric.show_ari_type = CACE_ARI_TEXT_ARITYPE_INT;
    check_written_text(&reference, numeric, "ari://a/b/-4/c");
    cace_ari_deinit(&reference);
}

/* These outgrow the buffer into which the adapter writes first. */
static void large_values(void)
{
    enum { LENGTH = 5000 };
    static char text[LENGTH + 1];
    memset(text, 'x', LENGTH);
    prints_like_stock(text, CACE_ARI_TEXT_ENC_OPTS_DEFAULT);

    cace_ari_t tree = tree_of_text(text);
    cace_data_t ours = {0}, theirs = {0};
    CHECK(cace_ari_cbor_encode(&ours, &tree) == 0);
    CHECK(STOCK(cace_ari_cbor_encode)(&theirs, &tree) == 0 && cace_data_equal(&ours, &theirs));
    cace_data_deinit(&ours);
    cace_data_deinit(&theirs);
    cace_ari_deinit(&tree);
}

/* libcace could hold neither of these as they are. */
static void refusals_of_valid_values(void)
{
    static const char *const TEXTS[] = {"//a/b/-70000/c", "/AM/(0.0=a,-0.0=b)"};
    for (size_t i = 0; i < COUNT(TEXTS); i++) {
        cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
        char *message = NULL;
        check_subject(TEXTS[i]);
        CHECK(cace_ari_text_decode_cstr(&tree, TEXTS[i], strlen(TEXTS[i]) + 1, &message) == 1);
        CHECK(message && strstr(message, "libcace"));
        CACE_FREE(message);
    }
}

int main(void)
{
    statuses();
    lines_of_text();
    shapes();
    text_options();
    large_values();
    refusals_of_valid_values();
    return check_summary();
}
