/* Types that are filled by calls: describing, listing, binding, converting and naming items. */
#include "support/adm.h"

enum { PRIME = 4 };
static const dtnma_model_t pump = {.organization = "acme", .name = "pump"};

static const struct {
    int32_t type, number;
    const char *name, *description;
} objects[] = {
    {DTNMA_TYPE_CTRL, PRIME, "prime",
     "/AM/(parameters=/AC/(/AM/(name=duration,type=/ARITYPE/TD),"
     "/AM/(name=level,type=./TYPEDEF/percent,default=50)),result=/AM/(name=ok,type=/ARITYPE/BOOL))"},
    {DTNMA_TYPE_CTRL, 5, "later", "/AM/(parameters=/AC/(/AM/(name=what,type=/ARITYPE/CTRL)))"},
    {DTNMA_TYPE_TYPEDEF, 0, "percent", "/AM/(type=/AM/(type=/ARITYPE/BYTE,range=/AC/(0,100)))"},
    {DTNMA_TYPE_EDD, 0, "state", "/AM/(type=/AM/(type=/ARITYPE/UINT,enum=/AM/(idle=0,busy=1)))"},
    {DTNMA_TYPE_EDD, 1, "valves",
     "/AM/(type=/AM/(key=id,tblt=/AC/(/AM/(name=id,type=/ARITYPE/UINT),"
     "/AM/(name=open,type=./TYPEDEF/percent))))"},
    {DTNMA_TYPE_CONST, 0, "status", "/AM/(init-value=/AC/(./EDD/state,./EDD/valves,/AC/(1)))"},
};

static dtnma_status_t fill(dtnma_registry_t *registry)
{
    dtnma_status_t status = adm_add_organization(registry, "acme", 900, NULL);
    if (status == DTNMA_OK)
        status = adm_add_model(registry, &pump, 3, NULL);
    for (size_t i = 0; i < COUNT(objects) && status == DTNMA_OK; i++) {
        dtnma_ari_t *description = parsed(NULL, objects[i].description);
        status = adm_add_object(registry, &pump, objects[i].type, objects[i].name, objects[i].number, NULL);
        if (status == DTNMA_OK)
            status = adm_describe(registry, &pump, objects[i].type, objects[i].name, description, NULL);
        ari_free(description);
    }
    return status;
}

static void binding(const dtnma_registry_t *registry)
{
    dtnma_ari_t *call = parsed(NULL, "//900/3/CTRL/4(duration=5)"), *bound;
    dtnma_entry_t entry;
    int64_t duration;
    uint8_t level;
    CHECK_OK(adm_bind(NULL, registry, call, DTNMA_BIND_COMPLETE, &entry, &bound, NULL));
    CHECK(entry.object.number == PRIME && entry.object_type == DTNMA_TYPE_CTRL);
    CHECK(entry.model.number == 3 && entry.organization.number == 900);
    CHECK(ari_get_td(adm_parameter(bound, 0), &duration) == DTNMA_OK && duration == INT64_C(5000000000));
    CHECK(ari_get_uint8(adm_parameter(bound, 1), &level) == DTNMA_OK && level == 50);
    CHECK(!adm_parameter(bound, 2) && !adm_parameter(NULL, 0));
    ari_free(bound);
    CHECK_STATUS(adm_bind(NULL, registry, call, 4, NULL, &bound, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(adm_bind(NULL, NULL, call, 0, NULL, &bound, NULL), DTNMA_ERR_ARGUMENT);
    ari_free(call);

    CHECK_TEXT(bound_text(registry, "//acme/pump/CTRL/prime(1,101)", 0, DTNMA_ERR_RANGE),
               "prime: level: outside the range 0..100");
    CHECK_TEXT(bound_text(registry, "//acme/pump/CTRL/prime", DTNMA_BIND_COMPLETE, DTNMA_ERR_INVALID),
               "prime: duration: undefined, and has no default");
    const char *nested = "//acme/pump/CTRL/later(//acme/pump/CTRL/prime(soon))";
    bound_text(registry, nested, 0, DTNMA_OK);
    CHECK_TEXT(bound_text(registry, nested, DTNMA_BIND_NESTED, DTNMA_ERR_WRONG_TYPE),
               "later: what: prime: duration: not TD");
    bound_text(registry, "5", 0, DTNMA_ERR_WRONG_TYPE);
}

static void values(const dtnma_registry_t *registry)
{
    dtnma_ari_t *type = parsed(NULL, "/AM/(ulist=//acme/pump/TYPEDEF/percent)"), *out;
    dtnma_ari_t *value = parsed(NULL, "/AC/(7.5,/UINT/9)");
    dtnma_ari_t *call = parsed(NULL, "//acme/pump/CTRL/prime(level=/BYTE/9,duration=/TD/PT1M)");
    CHECK_STATUS(adm_match(NULL, registry, type, value, NULL), DTNMA_ERR_WRONG_TYPE);
    CHECK_STATUS(adm_match(NULL, registry, value, value, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_OK(adm_convert(NULL, registry, type, value, &out, NULL));
    CHECK_TEXT(formatted(NULL, out), "ari:/AC/(/BYTE/7,/BYTE/9)");
    CHECK_OK(adm_match(NULL, registry, type, out, NULL));
    ari_free(out);
    CHECK_OK(adm_shorten(NULL, registry, call, &out, NULL));
    CHECK_TEXT(formatted(NULL, out), "ari://acme/pump/CTRL/prime(60,9)");

    dtnma_pattern_t *pattern;
    CHECK_OK(ari_pattern_parse(NULL, "ari://900/pump/CTRL/4", DTNMA_NUL_TERMINATED, &pattern, NULL));
    CHECK(adm_pattern_match(registry, pattern, call) && !ari_pattern_match(pattern, call));
    CHECK(!adm_pattern_match(registry, pattern, value) && !adm_pattern_match(NULL, pattern, call));
    ari_pattern_free(pattern);
    dtnma_ari_t *all[] = {type, value, call, out};
    for (size_t i = 0; i < COUNT(all); i++)
        ari_free(all[i]);
}

static void report_items(const dtnma_registry_t *registry)
{
    dtnma_ari_t *source = parsed(NULL, "//900/3/CONST/0"), *items = parsed(NULL, "/AC/(1,/TBL/c=2;,1)");
    dtnma_ari_t *control = parsed(NULL, "//900/3/CTRL/4(1)"), *result = parsed(NULL, "/AC/(true)");
    dtnma_member_t member, column;
    const dtnma_ari_t *first;
    const char *name;
    CHECK_OK(adm_label_item(registry, source, items, 0, &member, NULL));
    CHECK_TEXT(member.name, "state");
    CHECK_OK(ari_get_item(items, 0, &first));
    CHECK_OK(adm_find_enum_name(registry, member.type, first, &name));
    CHECK_TEXT(name, "busy");
    CHECK_STATUS(adm_find_column(registry, member.type, 0, &column), DTNMA_ERR_WRONG_TYPE);

    CHECK_OK(adm_label_item(registry, source, items, 1, &member, NULL));
    CHECK_OK(adm_find_column(registry, member.type, 1, &column));
    CHECK_TEXT(column.name, "open");
    CHECK_TEXT(formatted(NULL, column.type), "ari://acme/pump/TYPEDEF/percent");
    CHECK_OK(adm_label_item(registry, source, items, 2, &member, NULL));
    CHECK(!member.name && !member.type);
    CHECK_STATUS(adm_label_item(registry, source, items, 3, &member, NULL), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(adm_label_item(registry, source, result, 0, &member, NULL), DTNMA_ERR_INVALID);
    CHECK_OK(adm_label_item(registry, control, result, 0, &member, NULL));
    CHECK_TEXT(member.name, "ok");
    dtnma_ari_t *all[] = {source, items, control, result};
    for (size_t i = 0; i < COUNT(all); i++)
        ari_free(all[i]);
}

static void listing(const dtnma_registry_t *registry)
{
    dtnma_entry_t entry;
    dtnma_member_t member;
    size_t cursor = 0;
    CHECK(adm_next_entry(registry, &cursor, &entry) == DTNMA_OK && !entry.model.name);
    CHECK(adm_next_entry(registry, &cursor, &entry) == DTNMA_OK && entry.model.name && !entry.object.name);
    CHECK_STATUS(adm_entry_member(&entry, DTNMA_MEMBERS_VALUE, 0, &member), DTNMA_ERR_NOT_FOUND);
    for (size_t i = 0; i < COUNT(objects); i++) {
        CHECK_OK(adm_next_entry(registry, &cursor, &entry));
        CHECK_TEXT(entry.object.name, objects[i].name);
        if (i > 0)
            continue;
        CHECK_OK(adm_entry_member(&entry, DTNMA_MEMBERS_PARAMETERS, 1, &member));
        CHECK_TEXT(member.name, "level");
        CHECK_TEXT(formatted(NULL, member.value), "ari:50");
        CHECK_OK(adm_entry_member(&entry, DTNMA_MEMBERS_RESULT, 0, &member));
        CHECK_TEXT(formatted(NULL, member.type), "ari:/ARITYPE/BOOL");
        CHECK_STATUS(adm_entry_member(&entry, DTNMA_MEMBERS_OPERANDS, 0, &member), DTNMA_ERR_NOT_FOUND);
        CHECK_STATUS(adm_entry_member(&entry, 4, 0, &member), DTNMA_ERR_ARGUMENT);
    }
    CHECK_OK(adm_entry_member(&entry, DTNMA_MEMBERS_VALUE, 0, &member));
    CHECK_TEXT(formatted(NULL, member.value),
               "ari:/AC/(//acme/pump/EDD/state,//acme/pump/EDD/valves,/AC/(1))");
    CHECK_STATUS(adm_next_entry(registry, &cursor, &entry), DTNMA_ERR_NOT_FOUND);

    /* Only the cursors that it gave are taken: one for each entry but the last. */
    size_t taken = 0;
    for (size_t stray = 1; stray < 8192; stray++) {
        cursor = stray;
        taken += adm_next_entry(registry, &cursor, &entry) == DTNMA_OK;
    }
    CHECK(taken == COUNT(objects) + 1);
}

static void keep_last(void *last, const char *message)
{
    snprintf(last, 128, "%s", message);
}

static void refusals_and_warnings(dtnma_registry_t *registry)
{
    dtnma_ari_t *other = parsed(NULL, "/AM/(type=./TYPEDEF/litres)");
    dtnma_ari_t *typo = parsed(NULL, "/AM/(type=/AM/(type=/ARITYPE/INT,rnage=/AC/(0,1)))");
    const int32_t var = DTNMA_TYPE_VAR;
    dtnma_error_t err;
    char last[128] = "";
    CHECK_OK(adm_warnings(registry, keep_last, last));
    CHECK_TEXT(last, "");
    CHECK_STATUS(adm_describe(registry, &pump, DTNMA_TYPE_EDD, "state", other, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_describe(registry, &pump, var, "limit", other, NULL), DTNMA_ERR_NOT_FOUND);
    CHECK_OK(adm_add_unnumbered(registry, &pump, var, "limit", NULL));
    CHECK_TEXT(bound_text(registry, "//acme/pump/VAR/limit", 0, DTNMA_ERR_NOT_FOUND),
               "limit: its parameters are not known");
    CHECK_STATUS(adm_describe(registry, &pump, var, "limit", typo, &err), DTNMA_ERR_INVALID);
    CHECK_TEXT(err.message, "rnage: this key does not belong here");
    CHECK_OK(adm_describe(registry, &pump, var, "limit", other, NULL));
    CHECK_OK(adm_warnings(registry, keep_last, last));
    CHECK_TEXT(last, "//acme/pump/VAR/limit: unknown TYPEDEF litres in pump");

    const dtnma_model_t organization = {.organization = "new"}, model = {.organization = "new", .name = "m"};
    CHECK_OK(adm_add_unnumbered(registry, &organization, 0, NULL, NULL));
    CHECK_OK(adm_add_unnumbered(registry, &model, 0, NULL, NULL));
    CHECK_TEXT(translated(adm_to_numbers, registry, "//new/m/", DTNMA_UNKNOWN_REFUSE, DTNMA_ERR_NOT_FOUND),
               "no number is known for m");
    ari_free(other);
    ari_free(typo);
}

/* What was borrowed at the start is passed back while the registry grows many times over. */
static void borrowed_things_go_back(dtnma_registry_t *registry)
{
    dtnma_ari_t *reference = parsed(NULL, "//900/3/CTRL/4");
    dtnma_entry_t first;
    CHECK_OK(adm_find_entry(registry, reference, &first, NULL));
    for (int32_t number = 10; number < 300; number++) {
        char name[16];
        snprintf(name, sizeof name, "m%d", (int)number);
        const dtnma_model_t model = {.organization = first.organization.name, .name = name};
        const dtnma_field_t field = {DTNMA_FIELDS_PARAMETERS, 20, first.model.name};
        CHECK_OK(adm_add_model(registry, &model, number, NULL));
        CHECK_OK(adm_add_object(registry, &model, first.object_type, first.object.name, 0, NULL));
        CHECK_OK(adm_describe(registry, &model, first.object_type, first.object.name, first.description, NULL));
        CHECK_OK(adm_add_legacy_adm(registry, name, (uint32_t)number, NULL));
        CHECK_OK(adm_add_legacy_object(registry, name, 1, first.object.name, 0, &field, 1, NULL));
    }
    CHECK_TEXT(bound_text(registry, "//acme/m299/CTRL/prime(1)", 0, DTNMA_OK),
               "ari://acme/m299/CTRL/prime(/TD/PT1S,/BYTE/50)");
    ari_free(reference);
}

/* After a failure the same calls go on from where they stopped. */
static dtnma_status_t fill_and_bind(dtnma_ctx_t *ctx, void *call)
{
    dtnma_registry_t *registry;
    dtnma_ari_t *bound = NULL;
    dtnma_status_t status = adm_registry_new(ctx, &registry);
    if (status != DTNMA_OK)
        return status;
    if ((status = fill(registry)) == DTNMA_OK)
        status = adm_bind(ctx, registry, call, 0, NULL, &bound, NULL);
    CHECK_OK(fill(registry));
    binding(registry);
    ari_free(bound);
    adm_registry_free(registry);
    return status;
}

int main(void)
{
    static uint8_t block[8192];
    dtnma_ctx_t *ctx;
    dtnma_ari_t *call = parsed(NULL, "//900/3/CTRL/4(1)");
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK_OK(fill_and_bind(ctx, call));
    fail_each_allocation(fill_and_bind, call);
    ari_free(call);

    dtnma_registry_t *registry = registry_from(NULL, NULL);
    CHECK_OK(fill(registry));
    values(registry);
    report_items(registry);
    listing(registry);
    refusals_and_warnings(registry);
    borrowed_things_go_back(registry);
    adm_registry_free(registry);
    return check_summary();
}
