/* Registries filled by calls: appendix A of both drafts, the rules of translation, and memory. */
#include "support/adm.h"

enum { KEEP = DTNMA_UNKNOWN_KEEP, REFUSE = DTNMA_UNKNOWN_REFUSE };

#define TRY(call)                                                                                  \
    do {                                                                                           \
        dtnma_status_t tried = (call);                                                             \
        if (tried != DTNMA_OK)                                                                     \
            return tried;                                                                          \
    } while (0)

static const dtnma_model_t flat_a = {.name = "example-adm-a"}, flat_b = {.name = "example-adm-b"},
                           flat_odm = {.name = "!odm10"},
                           adm_a = {.organization = "example", .name = "adm-a"},
                           adm_b = {.organization = "example", .name = "adm-b"},
                           odm = {.organization = "example", .name = "!odm10"},
                           private_a = {.organization = "!private", .name = "adm-a"};

/* The models of appendix A, of both drafts in one registry. */
static dtnma_status_t fill(dtnma_registry_t *registry)
{
    static const struct {
        const dtnma_model_t *model;
        int64_t number;
    } models[] = {{&flat_a, 65536}, {&flat_b, 65537}, {&flat_odm, -10}, {&adm_a, 1},
                  {&adm_b, 2},      {&odm, -10},      {&private_a, 30}};
    static const struct {
        const dtnma_model_t *model;
        int32_t type, number;
        const char *name;
    } objects[] = {
        {&flat_a, DTNMA_TYPE_EDD, 3, "num_bytes"},
        {&flat_a, DTNMA_TYPE_CTRL, 2, "do_thing"},
        {&flat_a, DTNMA_TYPE_CONST, 1, "rpt_with_param"},
        {&flat_a, DTNMA_TYPE_TYPEDEF, 1, "distance"},
        {&flat_odm, DTNMA_TYPE_VAR, 1, "my_counter"},
        {&adm_a, DTNMA_TYPE_EDD, 3, "num-bytes"},
        {&adm_a, DTNMA_TYPE_CTRL, 2, "do-thing"},
        {&adm_a, DTNMA_TYPE_CONST, 1, "rptt-with-param"},
        {&adm_a, DTNMA_TYPE_TYPEDEF, 1, "distance"},
        {&odm, DTNMA_TYPE_VAR, 2, "threshold"},
        {&private_a, DTNMA_TYPE_VAR, 1, "my-counter"},
    };
    TRY(adm_add_organization(registry, "example", 65535, NULL));
    TRY(adm_add_organization(registry, "!private", -40, NULL));
    for (size_t i = 0; i < COUNT(models); i++)
        TRY(adm_add_model(registry, models[i].model, models[i].number, NULL));
    for (size_t i = 0; i < COUNT(objects); i++)
        TRY(adm_add_object(registry, objects[i].model, objects[i].type, objects[i].name,
                           objects[i].number, NULL));
    return DTNMA_OK;
}

static dtnma_registry_t *examples(void)
{
    dtnma_registry_t *registry = registry_from(NULL, NULL);
    CHECK_OK(fill(registry));
    return registry;
}

/* Names, resolved against the outer reference, to numbers, to the bytes, and back. */
static void check_example(const dtnma_registry_t *registry, const char *text, const char *numeric,
                          const char *hex)
{
    check_subject(text);
    dtnma_ari_t *given = parsed(NULL, text), *expected = parsed(NULL, numeric);
    dtnma_ari_t *wire = decoded(NULL, hex), *resolved, *numbered, *named;
    CHECK_OK(strstr(text, "./") ? ari_resolve(NULL, given, given, &resolved, NULL)
                                : ari_clone(NULL, given, &resolved));
    CHECK_OK(adm_to_numbers(NULL, registry, resolved, REFUSE, &numbered, NULL));
    CHECK(ari_equal(numbered, expected));
    CHECK_ENCODING(NULL, numbered, hex);
    CHECK_OK(adm_to_names(NULL, registry, wire, REFUSE, &named, NULL));
    CHECK(ari_equal(named, resolved));
    dtnma_ari_t *all[] = {given, expected, wire, resolved, numbered, named};
    for (size_t i = 0; i < COUNT(all); i++)
        ari_free(all[i]);
    check_subject(NULL);
}

/* The drafts misprint the bytes of A.2 (and -09 of A.5), and the type of A.7, which is a CONST. */
static void appendix_a(void)
{
    static const char *const rows[][3] = {
        {"ari:/UINT/4", "ari:/5/4", "820504"},
        {"ari:/TP/20000101T001640Z", "ari:/12/1000", "820c1903e8"},
        {"ari:/CBOR/%3C%3C%7B%22test%22%3A%5B3%2C4.5%5D%7D%3E%3E",
         "ari:/15/h'A164746573748203F94480'", "820f4ba164746573748203f94480"},

        {"ari://example-adm-a/TYPEDEF/distance(20)", "ari://65536/-12/1(20)",
         "841a000100002b018114"},
        {"ari://example-adm-a/edd/num_bytes", "ari://65536/-4/3", "831a000100002303"},
        {"ari://example-adm-a/ctrl/do_thing(/AC/(./edd/num_bytes,//!odm10/var/my_counter),3)",
         "ari://65536/-3/2(/17/(//65536/-4/3,//-10/-11/1),3)",
         "841a00010000220282821182831a00010000230383292a0103"},
        {"ari://example-adm-a/const/rpt_with_param(%22text%22)", "ari://65536/-2/1(%22text%22)",
         "841a000100002101816474657874"},

        {"ari://example/adm-a/TYPEDEF/distance(20)", "ari://65535/1/-12/1(20)",
         "8519ffff012b018114"},
        {"ari://example/adm-a/edd/num-bytes", "ari://65535/1/-4/3", "8419ffff012303"},
        {"ari://example/adm-a/ctrl/do-thing(/AC/(./edd/num-bytes,../!odm10/var/threshold,"
         "//!private/adm-a/var/my-counter),3)",
         "ari://65535/1/-3/2(/17/(//65535/1/-4/3,//65535/-10/-11/2,//-40/30/-11/1),3)",
         "8519ffff012202828211838419ffff0123038419ffff292a02843827181e2a0103"},
        {"ari://example/adm-a/const/rptt-with-param(%22text%22)", "ari://65535/1/-2/1(%22text%22)",
         "8519ffff012101816474657874"},
    };
    dtnma_registry_t *registry = examples();
    for (size_t i = 0; i < COUNT(rows); i++)
        check_example(registry, rows[i][0], rows[i][1], rows[i][2]);
    adm_registry_free(registry);
}

static void unknown_segments(void)
{
    static const struct {
        translator_t *translate;
        const char *given, *kept, *refusal;
        bool is_private;
    } rows[] = {
        {adm_to_numbers, "//nobody/adm-a/", "ari://nobody/adm-a/", "unknown organization nobody", 0},
        {adm_to_numbers, "//example/adm-c/EDD/x", "ari://example/adm-c/EDD/x", "unknown model adm-c",
         0},
        {adm_to_numbers, "//example/adm-a/EDD/num_bytes", "ari://65535/1/EDD/num_bytes",
         "unknown EDD num_bytes in adm-a", 0},
        {adm_to_names, "//65535/1/VAR/3", "ari://example/adm-a/VAR/3", "unknown VAR 3 in adm-a", 0},
        {adm_to_names, "//1/EDD/3", "ari://1/EDD/3", "unknown model 1", 0},
        {adm_to_numbers, "//example/adm-a@2026-01-31/", "ari://example/adm-a@2026-01-31/",
         "unknown model adm-a@2026-01-31", 0},
        {adm_to_numbers, "../adm-a/EDD/num-bytes", "../adm-a/EDD/num-bytes",
         "a relative reference must be resolved before it is looked up", 0},
        {adm_to_numbers, "//example/!ops/VAR/x", "ari://example/!ops/VAR/x", "unknown model !ops", 1},
        {adm_to_names, "//-40/30/VAR/9", "ari://!private/adm-a/VAR/9", "unknown VAR 9 in adm-a", 1},
    };
    dtnma_registry_t *registry = examples();
    for (size_t i = 0; i < COUNT(rows); i++) {
        translator_t *translate = rows[i].translate;
        const char *given = rows[i].given;
        CHECK_TEXT(translated(translate, registry, given, KEEP, DTNMA_OK), rows[i].kept);
        CHECK_TEXT(translated(translate, registry, given, REFUSE, DTNMA_ERR_NOT_FOUND),
                   rows[i].refusal);
        translated(translate, registry, given, DTNMA_UNKNOWN_KEEP_PRIVATE,
                   rows[i].is_private ? DTNMA_OK : DTNMA_ERR_NOT_FOUND);
    }
    /* What is already in the wanted form needs no lookup. */
    CHECK_TEXT(translated(adm_to_numbers, registry, "//7/7/EDD/7", REFUSE, DTNMA_OK),
               "ari://7/7/EDD/7");
    translated(adm_to_numbers, registry, "//7/7/EDD/7", 3, DTNMA_ERR_ARGUMENT);
    translated(adm_to_names, NULL, "//7/7/EDD/7", KEEP, DTNMA_ERR_ARGUMENT);
    adm_registry_free(registry);
}

static void shared_number(void)
{
    dtnma_registry_t *registry = examples();
    dtnma_model_t rival = {.organization = "example", .name = "rival"};
    CHECK_OK(adm_add_model(registry, &rival, 1, NULL));
    CHECK_TEXT(translated(adm_to_numbers, registry, "//example/rival/", REFUSE, DTNMA_OK),
               "ari://65535/1/");
    CHECK_TEXT(translated(adm_to_numbers, registry, "//example/1/EDD/3", REFUSE, DTNMA_OK),
               "ari://65535/1/EDD/3");
    check_both_ways(registry, "ari://example/adm-a/EDD/num-bytes", "ari://65535/1/EDD/3");

    /* Once both have the object, nothing settles it. */
    CHECK_OK(adm_add_object(registry, &rival, DTNMA_TYPE_EDD, "other", 3, NULL));
    CHECK_TEXT(translated(adm_to_names, registry, "//65535/1/EDD/3", REFUSE, DTNMA_ERR_AMBIGUOUS),
               "model 1 is ambiguous: adm-a or rival");
    translated(adm_to_names, registry, "//65535/1/EDD/99", REFUSE, DTNMA_ERR_AMBIGUOUS);
    CHECK_TEXT(translated(adm_to_names, registry, "/AC/(//65535/1/EDD/3,//65535/2/)", KEEP, DTNMA_OK),
               "ari:/AC/(//65535/1/EDD/3,//example/adm-b/)");
    CHECK_TEXT(translated(adm_to_numbers, registry, "//example/1/EDD/other", REFUSE, DTNMA_OK),
               "ari://65535/1/EDD/3");
    check_both_ways(registry, "ari://example/adm-b/", "ari://65535/2/");
    adm_registry_free(registry);
}

static void revisions(void)
{
    dtnma_registry_t *registry = examples();
    dtnma_model_t newer = {"example", "pump", {2026, 1, 31}}, older = {"example", "pump", {2025, 3, 1}};
    CHECK_OK(adm_add_model(registry, &newer, 7, NULL));
    CHECK_OK(adm_add_model(registry, &older, 2, NULL));
    CHECK_OK(adm_add_object(registry, &older, DTNMA_TYPE_EDD, "rate", 0, NULL));
    dtnma_model_t newest = {.organization = "example", .name = "pump"};
    CHECK_OK(adm_add_object(registry, &newest, DTNMA_TYPE_EDD, "flow", 0, NULL));

    check_both_ways(registry, "ari://example/pump/EDD/flow", "ari://65535/7/EDD/0");
    check_both_ways(registry, "ari://example/pump@2026-01-31/EDD/flow",
                    "ari://65535/7@2026-01-31/EDD/0");
    check_both_ways(registry, "ari://example/pump@2025-03-01/EDD/rate",
                    "ari://65535/2@2025-03-01/EDD/0");
    /* A number that only an old revision had is free for another model. */
    check_both_ways(registry, "ari://example/adm-b/", "ari://65535/2/");

    dtnma_model_t flat = {NULL, "valve", {2024, 7, 3}};
    CHECK_OK(adm_add_model(registry, &flat, 9, NULL));
    CHECK_OK(adm_add_object(registry, &flat, DTNMA_TYPE_EDD, "open", 1, NULL));
    const char *dated = "//valve@2024-07-03/EDD/open";
    CHECK_TEXT(translated(adm_to_numbers, registry, dated, KEEP, DTNMA_OK),
               "ari://valve@2024-07-03/EDD/1");
    translated(adm_to_numbers, registry, dated, REFUSE, DTNMA_ERR_UNREPRESENTABLE);
    adm_registry_free(registry);
}

static void lookups(void)
{
    dtnma_registry_t *registry = examples();
    dtnma_definition_t found;
    CHECK_OK(adm_find_organization(registry, dtnma_id_name("EXAMPLE"), &found, NULL));
    CHECK(found.has_number && found.number == 65535);
    CHECK_OK(adm_find_organization(registry, dtnma_id_number(-40), &found, NULL));
    CHECK_TEXT(found.name, "!private");

    dtnma_path_t path = {.scope = DTNMA_SCOPE_ORGANIZATION,
                         .organization = dtnma_id_number(65535),
                         .model = dtnma_id_name("Adm-A")};
    CHECK_OK(adm_find_model(registry, &path, &found, NULL));
    CHECK(found.number == 1 && found.revision.year == 0);
    CHECK_STATUS(adm_find_object(registry, &path, &found, NULL), DTNMA_ERR_WRONG_TYPE);
    path.object_type = DTNMA_TYPE_CTRL;
    path.object = dtnma_id_number(2);
    CHECK_OK(adm_find_object(registry, &path, &found, NULL));
    CHECK_TEXT(found.name, "do-thing");
    CHECK_STATUS(adm_find_object(registry, &path, NULL, NULL), DTNMA_ERR_ARGUMENT);
    path.scope = DTNMA_SCOPE_LOCAL;
    CHECK_STATUS(adm_find_object(registry, &path, &found, NULL), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(adm_find_model(registry, NULL, &found, NULL), DTNMA_ERR_ARGUMENT);
    adm_registry_free(registry);
}

static void refused_additions(void)
{
    dtnma_registry_t *registry = examples();
    dtnma_error_t err;
    CHECK_STATUS(adm_add_organization(registry, "Example", 9, &err), DTNMA_ERR_INVALID);
    CHECK_TEXT(err.message, "two numbers, 65535 and 9, are given to example");
    CHECK_STATUS(adm_add_organization(registry, "acme", -1, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_organization(registry, "9lives", 9, NULL), DTNMA_ERR_SYNTAX);
    CHECK_STATUS(adm_add_organization(registry, NULL, 9, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(adm_add_organization(NULL, "acme", 9, NULL), DTNMA_ERR_ARGUMENT);

    dtnma_model_t orphan = {.organization = "acme", .name = "pump"};
    dtnma_model_t dated_odm = {"example", "!ops", {2026, 1, 31}};
    CHECK_STATUS(adm_add_model(registry, &orphan, 1, NULL), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(adm_add_model(registry, &dated_odm, -1, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_model(registry, &adm_a, INT64_C(1) << 31, NULL), DTNMA_ERR_RANGE);
    CHECK_STATUS(adm_add_model(registry, &adm_a, 5, NULL), DTNMA_ERR_INVALID);

    const int32_t edd = DTNMA_TYPE_EDD;
    CHECK_STATUS(adm_add_object(registry, &adm_a, edd, "other", 3, &err), DTNMA_ERR_INVALID);
    CHECK_TEXT(err.message, "number 3 is given to both num-bytes and other");
    CHECK_STATUS(adm_add_object(registry, &adm_a, edd, "NUM-BYTES", 4, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_object(registry, &adm_a, edd, "x", -1, NULL), DTNMA_ERR_RANGE);
    CHECK_STATUS(adm_add_object(registry, &flat_a, edd, "!x", 9, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_object(registry, &adm_a, DTNMA_TYPE_INT, "x", 9, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_object(registry, &orphan, edd, "x", 9, NULL), DTNMA_ERR_NOT_FOUND);
    check_both_ways(registry, "ari://example/adm-a/EDD/num-bytes", "ari://65535/1/EDD/3");
    adm_registry_free(registry);
    adm_registry_free(NULL);
}

/* After a failure the same calls go on from where they stopped. */
static dtnma_status_t fill_and_translate(dtnma_ctx_t *ctx, void *ari)
{
    dtnma_registry_t *registry;
    dtnma_ari_t *numbered = NULL;
    TRY(adm_registry_new(ctx, &registry));
    dtnma_status_t status = fill(registry);
    if (status == DTNMA_OK)
        status = adm_to_numbers(ctx, registry, ari, REFUSE, &numbered, NULL);
    CHECK_OK(fill(registry));
    check_both_ways(registry, "ari://!private/adm-a/VAR/my-counter", "ari://-40/30/VAR/1");
    ari_free(numbered);
    adm_registry_free(registry);
    return status;
}

static void in_a_block_of_every_size(void)
{
    static uint8_t block[2048];
    size_t filled = 0, refused = 0;
    for (size_t size = DTNMA_CTX_OVERHEAD; size <= sizeof block; size++) {
        dtnma_ctx_t *ctx;
        dtnma_registry_t *registry;
        CHECK_OK(dtnma_ctx_new_in(block, size, &ctx));
        dtnma_status_t status = adm_registry_new(ctx, &registry);
        if (status == DTNMA_OK && (status = fill(registry)) == DTNMA_OK) {
            check_both_ways(registry, "ari://!odm10/VAR/my_counter", "ari://-10/VAR/1");
            filled++;
        } else {
            refused += CHECK_STATUS(status, DTNMA_ERR_NO_MEMORY);
        }
        adm_registry_free(registry);
    }
    CHECK(filled > 0 && refused > 0);
}

int main(void)
{
    appendix_a();
    unknown_segments();
    shared_number();
    revisions();
    lookups();
    refused_additions();
    in_a_block_of_every_size();
    dtnma_ari_t *ari = parsed(NULL, "//example/adm-a/EDD/num-bytes");
    fail_each_allocation(fill_and_translate, ari);
    ari_free(ari);
    return check_summary();
}
