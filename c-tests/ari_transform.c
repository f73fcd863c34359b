/* Resolving, substituting, stripping, migrating, visiting and comparing. */
#include "support/ari.h"

/* `expected` is the text of the result, or a part of the message of a refusal. */
static void check_outcome(dtnma_status_t status, dtnma_ari_t *out, const dtnma_error_t *err,
                          dtnma_status_t expected_status, const char *expected)
{
    check_subject(expected);
    if (CHECK_STATUS(status, expected_status) && status == DTNMA_OK)
        CHECK_TEXT(formatted(NULL, out), expected);
    else if (status != DTNMA_OK && !CHECK(out == NULL && strstr(err->message, expected)))
        fprintf(stderr, "    got %s\n", err->message);
    check_subject(NULL);
    ari_free(out);
}

typedef struct {
    const char *input, *argument;
    dtnma_status_t status;
    const char *expected;
} case_t;

static void resolving(void)
{
    static const case_t cases[] = {
        {"//a/CTRL/go(/AC/(./EDD/n,//!odm/VAR/c),3)", "//a/CTRL/go", DTNMA_OK,
         "ari://a/CTRL/go(/AC/(//a/EDD/n,//!odm/VAR/c),3)"},
        {"//x/y/CTRL/go(k=./,l=../!odm/VAR/t(./EDD/n))", "//o/m@2024-06-25/", DTNMA_OK,
         "ari://x/y/CTRL/go(k=//o/m@2024-06-25/,l=//o/!odm/VAR/t(//o/m@2024-06-25/EDD/n))"},
        {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/a;(/TBL/c=1;(/EXECSET/n=2;(./CTRL/b))))", "//7/",
         DTNMA_OK,
         "ari:/RPTSET/n=1;r=/TP/20000101T000000Z;(t=/TD/PT0S;s=//7/EDD/a;"
         "(/TBL/c=1;(/EXECSET/n=2;(//7/CTRL/b))))"},
        {"../m/", "//a/", DTNMA_ERR_WRONG_DRAFT, "organization"},
        {"//a/CTRL/go(./EDD/n)", "//o/m/", DTNMA_ERR_WRONG_DRAFT, "draft -09"},
        {"./EDD/n", "../m/", DTNMA_ERR_INVALID, "absolute"},
        {"./EDD/n", "./EDD/n", DTNMA_ERR_INVALID, "absolute"},
        {"./EDD/n", "1", DTNMA_ERR_INVALID, "absolute"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        dtnma_ari_t *ari = parsed(NULL, cases[i].input), *base = parsed(NULL, cases[i].argument), *out;
        dtnma_error_t err;
        dtnma_status_t status = ari_resolve(NULL, ari, base, &out, &err);
        check_outcome(status, out, &err, cases[i].status, cases[i].expected);
        ari_free(ari);
        ari_free(base);
    }
}

static void substituting(void)
{
    static const char *const formal[] = {"low", "high"};
    static const char both[] = "./CTRL/go(/LABEL/HIGH,/AC/(/LABEL/0))";
    static const case_t cases[] = {
        {both, "/AC/(1,/UINT/2)", DTNMA_OK, "ari:./CTRL/go(/UINT/2,/AC/(1))"},
        {both, "//a/CONST/macro(low=1,High=2)", DTNMA_OK, "ari:./CTRL/go(2,/AC/(1))"},
        {both, "/AM/(0=a,1=b)", DTNMA_OK, "ari:./CTRL/go(b,/AC/(a))"},
        {"/LABEL/other", "/AM/(other=/LABEL/other)", DTNMA_OK, "ari:/LABEL/other"},
        {both, "/AC/(1)", DTNMA_ERR_NOT_FOUND, "LABEL HIGH"},
        {"/LABEL/-1", "/AC/(1)", DTNMA_ERR_NOT_FOUND, "LABEL -1"},
        {both, "1", DTNMA_ERR_WRONG_TYPE, "actual parameters"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        dtnma_ari_t *ari = parsed(NULL, cases[i].input), *given = parsed(NULL, cases[i].argument), *out;
        dtnma_error_t err;
        dtnma_status_t status = ari_substitute(NULL, ari, given, formal, COUNT(formal), &out, &err);
        check_outcome(status, out, &err, cases[i].status, cases[i].expected);
        ari_free(ari);
        ari_free(given);
    }
}

static void substituting_too_much(void)
{
    static const char long_text[10000];
    dtnma_ari_t *made[2], *out;
    dtnma_ari_builder_t *builder;

    CHECK_OK(ari_builder_new(NULL, &builder));
    ari_builder_open_ac(builder);
    for (int i = 0; i < 4000; i++)
        ari_builder_add_label(builder, dtnma_id_number(0));
    ari_builder_close(builder);
    CHECK_OK(ari_builder_finish(builder, &made[0], NULL));
    ari_builder_open_ac(builder);
    ari_builder_add_text(builder, DTNMA_TYPE_UNTYPED, long_text, sizeof long_text);
    ari_builder_close(builder);
    CHECK_OK(ari_builder_finish(builder, &made[1], NULL));
    CHECK_STATUS(ari_substitute(NULL, made[0], made[1], NULL, 0, &out, NULL), DTNMA_ERR_LIMIT);
    ari_free(made[0]);
    ari_free(made[1]);
    ari_builder_free(builder);
}

static void stripping(void)
{
    dtnma_ari_t *ari = parsed(NULL, "//o/m@2024-06-25/CTRL/go(/AM/(1=../2@2020-01-01/))"), *out;
    dtnma_error_t err;
    dtnma_status_t status = ari_strip_revisions(NULL, ari, &out, &err);
    check_outcome(status, out, &err, DTNMA_OK, "ari://o/m/CTRL/go(/AM/(1=../2/))");
    ari_free(ari);
}

static void migrating(void)
{
    const dtnma_correspondence_t table[] = {
        {dtnma_id_name("example-adm-a"), dtnma_id_name("example"), dtnma_id_name("adm-a")},
        {dtnma_id_number(65536), dtnma_id_number(65535), dtnma_id_number(1)},
        {dtnma_id_name("one"), dtnma_id_name("o"), dtnma_id_name("same")},
        {dtnma_id_name("two"), dtnma_id_name("o"), dtnma_id_name("same")},
    };
    static const case_t cases[] = {
        {"//Example-ADM-A@2024-06-25/CTRL/go(//65536/,./EDD/x)", "09", DTNMA_OK,
         "ari://example/adm-a@2024-06-25/CTRL/go(//65535/1/,./EDD/x)"},
        {"//example/adm-a/CTRL/go(//65535/1/)", "02", DTNMA_OK, "ari://example-adm-a/CTRL/go(//65536/)"},
        {"./EDD/x", "09", DTNMA_OK, "./EDD/x"},
        {"./EDD/x(.5)", "02", DTNMA_OK, "ari:./EDD/x(0.5)"},
        {"//other/", "09", DTNMA_ERR_NOT_FOUND, "//other"},
        {"//o/same/", "02", DTNMA_ERR_AMBIGUOUS, "//o/same"},
        {"/LABEL/2147483648", "09", DTNMA_ERR_UNREPRESENTABLE, "LABEL beyond 32 bits"},
        {"/AC/(/EXECSET/n=1;())", "09", DTNMA_ERR_UNREPRESENTABLE, "empty"},
        {"./-65537/1", "09", DTNMA_ERR_UNREPRESENTABLE, "reserves"},
        {"/ARITYPE/65536", "09", DTNMA_ERR_UNREPRESENTABLE, "reserves"},
        {"//65535/1@2024-06-25/", "02", DTNMA_ERR_UNREPRESENTABLE, "revision needs the name"},
        {"../m/EDD/x", "02", DTNMA_ERR_UNREPRESENTABLE, "../"},
        {"./", "02", DTNMA_ERR_UNREPRESENTABLE, "./ without"},
        {"/OBJPAT/(*)(*)(*)(*)", "02", DTNMA_ERR_UNREPRESENTABLE, "OBJPAT"},
        {"/ARITYPE/NAMESPACE", "02", DTNMA_ERR_UNREPRESENTABLE, "NAMESPACE"},
        {"./VAR/!x", "02", DTNMA_ERR_UNREPRESENTABLE, "starts with !"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint32_t draft = strcmp(cases[i].argument, "02") == 0 ? DTNMA_DRAFT_02 : DTNMA_DRAFT_09;
        dtnma_ari_t *ari = parsed(NULL, cases[i].input), *out;
        dtnma_error_t err;
        dtnma_status_t status = ari_migrate(NULL, ari, draft, table, COUNT(table), &out, &err);
        check_outcome(status, out, &err, cases[i].status, cases[i].expected);
        CHECK_STATUS(ari_migrate(NULL, ari, DTNMA_DRAFT_AUTO, NULL, 0, &out, NULL), DTNMA_ERR_ARGUMENT);
        ari_free(ari);
    }
}

typedef struct {
    char log[64];
    uint32_t at_a_map;
} walk_t;

/* Logs the role and the depth of each ARI. */
static uint32_t log_place(void *user, const dtnma_ari_t *ari, const dtnma_place_t *place)
{
    static const char roles[] = {[DTNMA_ROLE_ROOT] = 'r', [DTNMA_ROLE_ITEM] = 'i',
                                 [DTNMA_ROLE_KEY] = 'k',  [DTNMA_ROLE_MAP_VALUE] = 'v',
                                 [DTNMA_ROLE_SOURCE] = 's'};
    walk_t *walk = user;
    uint32_t kind;
    sprintf(walk->log + strlen(walk->log), "%c%zu", roles[place->role], place->depth);
    CHECK((place->parent == NULL) == (place->depth == 0));
    CHECK_OK(ari_get_kind(ari, &kind));
    return kind == DTNMA_KIND_AM ? walk->at_a_map : DTNMA_VISIT_CONTINUE;
}

static void visiting(void)
{
    dtnma_ari_t *ari = parsed(NULL, "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/x(1);"
                                    "(/AM/(k=/TBL/c=1;(2)),/EXECSET/n=1;(3)))");
    walk_t all = {"", DTNMA_VISIT_CONTINUE}, skip = {"", DTNMA_VISIT_SKIP}, stop = {"", DTNMA_VISIT_STOP};
    CHECK_OK(ari_visit(ari, log_place, &all));
    CHECK_TEXT(all.log, "r0s1i2i1k2v2i3i1i2");
    CHECK_OK(ari_visit(ari, log_place, &skip));
    CHECK_TEXT(skip.log, "r0s1i2i1i1i2");
    CHECK_STATUS(ari_visit(ari, log_place, &stop), DTNMA_ERR_STOPPED);
    CHECK_TEXT(stop.log, "r0s1i2i1");
    CHECK_STATUS(ari_visit(ari, NULL, NULL), DTNMA_ERR_ARGUMENT);
    ari_free(ari);
}

static void comparing(void)
{
    static const struct {
        const char *a, *b;
        int32_t order;
    } cases[] = {
        {"//ADM/EDD/Temp()", "//adm/-4/temp", 0},
        {"/AM/(1=a,2=b)", "/AM/(2=b,1=a)", 0},
        {"/TD/3600", "/TD/PT1H", 0},
        {"NaN", "nan", 0},
        {"/ARITYPE/INT", "/ARITYPE/4", 0},
        {"-2", "-1", -1},
        {"-1", "0", -1},
        {"1", "1.0", -1},
        {"-0.0", "0.0", -1},
        {"A", "a", -1},
        {"1", "/UINT/1", -1},
        {"/INT/2", "/UINT/1", -1},
        {"/TD/-1", "/TD/1", -1},
        {"/AC/(1)", "/AC/(1,0)", -1},
        {"/TBL/c=1;(1)(2)", "/TBL/c=2;(1,2)", -1},
        {"/AC/()", "//a/", -1},
        {"//1/EDD/x", "//a/EDD/x", -1},
        {"//a/EDD/x", "//a/EDD/x(1)", -1},
        {"//a/EDD/x", "//a@2024-06-25/EDD/x", -1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        dtnma_ari_t *a = parsed(NULL, cases[i].a), *b = parsed(NULL, cases[i].b);
        int32_t forward, backward;
        uint64_t hash_a, hash_b;
        check_subject(cases[i].a);
        CHECK(ari_order(a, b, &forward) == DTNMA_OK && forward == cases[i].order);
        CHECK(ari_order(b, a, &backward) == DTNMA_OK && backward == -cases[i].order);
        CHECK(ari_equal(a, b) == (cases[i].order == 0));
        CHECK(ari_hash(a, &hash_a) == DTNMA_OK && ari_hash(b, &hash_b) == DTNMA_OK &&
              (hash_a == hash_b) == (cases[i].order == 0));
        ari_free(a);
        ari_free(b);
    }
    check_subject(NULL);
}

int main(void)
{
    resolving();
    substituting();
    substituting_too_much();
    stripping();
    migrating();
    visiting();
    comparing();
    return check_summary();
}
