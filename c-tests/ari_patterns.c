/* Patterns of draft -09, and the patterns that are refused. The vectors hold those of -02. */
#include "support/ari.h"

static void matching(void)
{
    static const struct {
        const char *pattern, *ari;
        bool matches;
    } cases[] = {
        {"ari://ietf/agent/*/*", "//IETF/Agent/EDD/x(1)", true},
        {"ari://ietf/agent/*/*", "//ietf/agent@2024-06-25/EDD/x", true},
        {"ari://*/agent@2024-06-25/*/*", "//ietf/agent@2024-06-25/EDD/x", true},
        {"ari://*/agent@2024-06-25/*/*", "//ietf/agent/EDD/x", false},
        {"ari://1/*/edd/7", "//1/m/-4/7", true},
        {"ari://1/*/EDD/7", "//ietf/m/EDD/7", false},
        {"ari://*/*/*/*", "//a/EDD/x", false},
        {"ari://*/*/*", "//a/b/EDD/x", false},
        {"ari://*/*/*/*", "../b/EDD/x", false},
        {"ari://*/*/*/*", "//a/b/", false},
        {"ari://*/*/007", "//a/EDD/7", false},
        {"ari://*/WIDGET/*", "//a/EDD/7", false},
        {"ari:/OBJPAT/(65535)(..-1,1)(*)(10..100)", "//65535/-7/VAR/100", true},
        {"ari:/OBJPAT/(65535)(..-1,1)(*)(10..100)", "//65535/1@2024-06-25/VAR/10(1)", true},
        {"ari:/OBJPAT/(65535)(..-1,1)(*)(10..100)", "//65535/0/VAR/10", false},
        {"ari:/OBJPAT/(65535)(..-1,1)(*)(10..100)", "//65535/1/VAR/101", false},
        {"/24/(*)(*)(ctrl)(Go)", "//o/m/-3/go", true},
        {"/OBJPAT/(*)(*)(-4..-3)(*)", "//o/m/EDD/x", true},
        {"/OBJPAT/(*)(*)(*)(..)", "//o/m/EDD/x", false},
        {"/OBJPAT/(*)(*)(*)(*)", "./EDD/x", false},
        {"ari:/OBJPAT/*", "/OBJPAT/(1)(2)(3)(4)", true},
        {"ari:/*/1", "/TD/PT1S", true},
        {"ari:/*/1", "/LABEL/1", true},
        {"ari:/*/h'01'", "/CBOR/h'01'", true},
        {"ari:/BYTE/256", "/BYTE/0", false},
        {"ari:/TEXTSTR/\"a b\"", "/TEXTSTR/%22a%20b%22", true},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *text = cases[i].pattern;
        dtnma_ari_t *ari = parsed(NULL, cases[i].ari);
        dtnma_pattern_t *pattern;
        check_subject(text);
        CHECK_OK(ari_pattern_parse(NULL, text, strlen(text), &pattern, NULL));
        CHECK(ari_pattern_match(pattern, ari) == cases[i].matches);
        CHECK(!ari_pattern_match(pattern, NULL) && !ari_pattern_match(NULL, ari));
        if (strchr(text, '(')) {
            dtnma_ari_t *literal = parsed(NULL, text);
            CHECK(ari_objpat_match(literal, ari) == cases[i].matches);
            CHECK(!ari_objpat_match(ari, ari));
            ari_free(literal);
        }
        ari_pattern_free(pattern);
        ari_free(ari);
    }
}

static void refusals(void)
{
    static const char *const texts[] = {
        "",           "ari:",          "//*/*/*",         "ari:./*/*",      "ari:*",
        "ari:/*",     "ari:/*/",       "ari:/*/*/*",      "ari://*/*",      "ari://*/*/",
        "ari://a*/*/*", "ari://*a/*/*", "ari://*/*/**",   "ari://*/*/x(1)", "ari://*/*/*/*/*",
        "ari:/AC/(1)", "ari://*/*/%2", "ari:/UINT/1*",    "ari:/OBJPAT/(*)(*)(*)",
    };
    dtnma_pattern_t *pattern;
    dtnma_error_t err;
    for (size_t i = 0; i < COUNT(texts); i++) {
        size_t len = strlen(texts[i]);
        check_subject(texts[i]);
        check_refusal(ari_pattern_parse(NULL, texts[i], len, &pattern, &err), &err, len);
        CHECK(pattern == NULL);
    }
    check_subject(NULL);

    dtnma_ctx_t *old = context(DTNMA_DRAFT_02, false);
    CHECK_STATUS(ari_pattern_parse(old, "ari://*/*/*/*", 13, &pattern, NULL), DTNMA_ERR_WRONG_DRAFT);
    dtnma_ctx_free(old);
}

int main(void)
{
    matching();
    refusals();
    return check_summary();
}
