/* Text that the draft forbids or would round, and that a program must read as it did before. */
#include "support.h"

static cace_ari_t stock_tree(const char *text)
{
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    CHECK(STOCK(cace_ari_text_decode_cstr)(&tree, text, strlen(text) + 1, NULL) == 0);
    return tree;
}

/* The adapter's tree, and what it reads of its own text and CBOR, equal libcace's of `meaning`. */
static void means(const char *text, const char *meaning)
{
    char set[256];
    m_string_t printed;
    cace_data_t encoded = {0};
    check_subject(text);
    m_string_init(printed);
    snprintf(set, sizeof set, "/EXECSET/n=1;(%s)", meaning);
    cace_ari_t expected = stock_tree(set);
    snprintf(set, sizeof set, "/EXECSET/n=1;(%s)\n", text);
    cace_ari_t trees[3] = {tree_of_text(set)};

    CHECK(cace_ari_text_encode(printed, &trees[0], CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);
    trees[1] = tree_of_text(m_string_get_cstr(printed));
    CHECK(cace_ari_cbor_encode(&encoded, &trees[0]) == 0);
    CHECK(cace_ari_cbor_decode(&trees[2], &encoded, NULL, NULL) == 0);
    for (size_t i = 0; i < COUNT(trees); i++) {
        CHECK(cace_ari_equal(&trees[i], &expected));
        cace_ari_deinit(&trees[i]);
    }
    cace_ari_deinit(&expected);
    cace_data_deinit(&encoded);
    m_string_clear(printed);
}

static void like_stock(void)
{
    static const char *const TEXTS[] = {
        "//a/b/VAR/eth0:1",
        "ari://a/b/VAR/eth0%3A1",
        "//a~/b+c/VAR/~a*b::",
        "../b/CTRL/a~b(./VAR/c:d,%22.%2Fa:b%22,'a~b')",
        "//a/b/VAR/0x10",
        "//0x1/-0X1f/VAR/x",
        "//a/b@20260101/VAR/x",
        "/RPTSET/r=/TP/20260101T00:00:00Z;n=h'01';(t=/TD/0;s=//a/b/EDD/c:1;(//a/b/EDD/d:2))",
        "/21/r=/TP/0;n=1;()",
        "/RPTSET/ R = /TP/0; n = 1; ()",
        "/ARITYPE/INT",
        "/ARITYPE/9999",
        "/REAL32/0.1",
        "/AC/(/REAL32/16777217.0,/REAL32/1e-50)",
    };
    for (size_t i = 0; i < COUNT(TEXTS); i++)
        means(TEXTS[i], TEXTS[i]);
    means("/OBJPAT/(*)(*)(*)(0..4294967295)", "/OBJPAT/(*)(*)(*)(0..)");

    cace_ari_t line = tree_of_text("//a/b/VAR/0x10\n");
    check_written_hex(&line, "84616161622a10");
    cace_ari_deinit(&line);
}

/* refda's strict-eq tells these apart, and its own tables hold the first. */
static void type_names(void)
{
    static const char *const SETS[] = {
        "/EXECSET/n=1;(/ARITYPE/INT,/ARITYPE/int,/ARITYPE/4)",
        "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=//1/1/EDD/1(/ARITYPE/edd);(/ARITYPE/INT,/ARITYPE/4))",
    };
    for (size_t i = 0; i < COUNT(SETS); i++) {
        check_subject(SETS[i]);
        cace_ari_t tree = tree_of_text(SETS[i]), expected = stock_tree(SETS[i]);
        cace_data_t ours = {0}, theirs = {0};
        CHECK(cace_ari_equal(&tree, &expected));
        CHECK(STOCK(cace_ari_cbor_encode)(&theirs, &expected) == 0);
        CHECK(cace_ari_cbor_encode(&ours, &tree) == 0 && cace_data_equal(&ours, &theirs));
        CHECK(cace_ari_cbor_decode(&tree, &theirs, NULL, NULL) == 0);
        CHECK(cace_ari_equal(&tree, &expected));
        cace_data_deinit(&ours);
        cace_data_deinit(&theirs);
        cace_ari_deinit(&tree);
        cace_ari_deinit(&expected);
    }
}

/* A known spelling does not excuse another fault. */
static void still_refused(void)
{
    static const char *const TEXTS[] = {
        "//a/b/VAR/0x",
        "//a/b/VAR/0x1g",
        "//a/b/VAR/0xffffffffffffffffff",
        "//a/b@20260230/VAR/x",
        "//a/b/VAR:/x",
        "//a/b/CTRL/a:b(%22%5C",
        "//a/b/CTRL/a:b(./VAR/a_-stand-in-colon)",
        "/RPTSET/r=/TP/0;",
    };
    for (size_t i = 0; i < COUNT(TEXTS); i++) {
        cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
        bytes_t text = bytes_copy(TEXTS[i], strlen(TEXTS[i]));
        check_subject(TEXTS[i]);
        CHECK(cace_ari_text_decode_cstr(&tree, (char *)text.bytes, text.len, NULL) == 1);
        bytes_free(text);
    }

    static const char LATER_FAULT[] = "//a/b/CTRL/a:b(/UINT/-1)";
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    char *message = NULL;
    CHECK(cace_ari_text_decode_cstr(&tree, LATER_FAULT, sizeof LATER_FAULT, &message) == 1);
    CHECK(message && strstr(message, "UINT"));
    CACE_FREE(message);
}

int main(void)
{
    like_stock();
    type_names();
    still_refused();
    return check_summary();
}
