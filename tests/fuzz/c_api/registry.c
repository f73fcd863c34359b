/* Filling registries, and all that takes one: lookups, translation and binding. */
#include "fuzz.h"

#include <stdlib.h>

static const char *const modules[] = {
    "module acme-pump { namespace \"ari://acme/pump/\"; prefix pump;"
    " import ietf-amm { prefix amm; } organization acme { amm:enum 1; }"
    " revision 2026-01-31; amm:enum 2;"
    " amm:typedef rate { amm:enum 0; amm:type \"/ARITYPE/BYTE\" { range \"0..100\"; } }"
    " amm:edd level { amm:enum 0; amm:type \"/ARITYPE/INT\" { enum low { value 4; } } }"
    " amm:ctrl run { amm:enum 1;"
    "  amm:parameter rate { amm:type \"./TYPEDEF/rate\"; amm:default \"50\"; }"
    "  amm:result log { amm:tblt { amm:column level { amm:type \"/ARITYPE/INT\"; } } } } }",

    "module pump { namespace \"ari://pump/\"; prefix pump; import ietf-amm { prefix amm; }"
    " amm:enum 2; amm:edd level { amm:enum 0; }"
    " amm:ctrl run { amm:parameter name { amm:type \"/ARITYPE/TEXTSTR\" { pattern \"a.*\"; } } } }",

    "{\"Mdat\": [{\"name\": \"enum\", \"type\": \"INT\", \"value\": 1},"
    "  {\"name\": \"name\", \"type\": \"STR\", \"value\": \"heater\"},"
    "  {\"name\": \"namespace\", \"type\": \"STR\", \"value\": \"heater\"}],"
    " \"Edd\": [{\"name\": \"level\", \"type\": \"UINT\"}],"
    " \"Ctrl\": [{\"name\": \"run\", \"parmspec\": [{\"type\": \"UINT\", \"name\": \"rate\"}]}]}",
};

/* Has all the modules, for as long as the process runs. */
static dtnma_registry_t *complete;

static void free_complete(void)
{
    adm_registry_free(complete);
}

const dtnma_registry_t *take_registry(void)
{
    if (!complete) {
        REQUIRE(ok(adm_registry_new(NULL, &complete)) && atexit(free_complete) == 0);
        for (size_t i = 0; i < COUNT(modules); i++)
            REQUIRE(ok(adm_load_text(complete, NULL, modules[i], DTNMA_NUL_TERMINATED, NULL)));
    }
    return take_one_in(2) ? take_handle(REGISTRY).registry : complete;
}

static void touch_member(const dtnma_registry_t *registry, const dtnma_member_t *member)
{
    dtnma_member_t column;
    const char *name;
    touch_string(member->name);
    REQUIRE(!member->value || ari_equal(member->value, member->value));
    for (size_t i = 0; ok(adm_find_column(registry, member->type, i, &column)); i++)
        touch_string(column.name);
    if (ok(adm_find_enum_name(registry, member->type, member->value, &name)))
        touch_string(name);
}

static void touch_entry(const dtnma_registry_t *registry, const dtnma_entry_t *entry)
{
    dtnma_member_t member;
    touch_string(entry->organization.name);
    touch_string(entry->model.name);
    touch_string(entry->object.name);
    for (uint32_t list = DTNMA_MEMBERS_PARAMETERS; list <= DTNMA_MEMBERS_VALUE; list++)
        for (size_t i = 0; ok(adm_entry_member(entry, list, i, &member)); i++)
            touch_member(registry, &member);
}

/* Changes with the entries and their descriptions. */
static uint64_t fingerprint(const dtnma_registry_t *registry)
{
    dtnma_entry_t entry;
    uint64_t sum = 0;
    for (size_t cursor = 0; ok(adm_next_entry(registry, &cursor, &entry));) {
        uint64_t hash = 0;
        if (entry.description)
            REQUIRE(ari_hash(entry.description, &hash) == DTNMA_OK);
        sum = sum * 31 + 1 + hash + (uint64_t)entry.object.number;
    }
    return sum;
}

static dtnma_status_t load(dtnma_registry_t *registry, dtnma_error_t *err)
{
    bytes_t text = take_text_like(TAKE_FROM(modules));
    if (take_one_in(2))
        ok(adm_set_loading(registry, (uint32_t)take_below(DTNMA_LOAD_TYPES + 1)));
    return adm_load_text(registry, NULL, TEXT(text), err);
}

static dtnma_status_t add(dtnma_registry_t *registry, dtnma_error_t *err)
{
    static const dtnma_field_t fields[] = {{DTNMA_FIELDS_PARAMETERS, DTNMA_AMP_TYPE_UINT, "rate"}};
    dtnma_model_t model = {.organization = take_one_in(2) ? "acme" : NULL, .name = "pump"};
    const char *name = take_name();
    int32_t number = (int32_t)take_number();
    int32_t type = take_one_in(2) ? DTNMA_TYPE_CTRL : DTNMA_TYPE_EDD;
    bytes_t cbor;
    if (take_one_in(4))
        model.name = take_name();
    if (take_one_in(64))
        return adm_add_ion_names(registry, err);

    switch (take_below(8)) {
    case 0: return adm_add_organization(registry, name, number, err);
    case 1: return adm_add_model(registry, &model, number, err);
    case 2: return adm_add_object(registry, &model, type, name, number, err);
    case 3: return adm_add_unnumbered(registry, &model, type, name, err);
    case 4: return adm_describe(registry, &model, type, name, take_ari(), err);
    case 5:
        cbor = take_text_like("\x82\x12\xa1\x64type\x82\x10\x04");
        return adm_describe_cbor(registry, &model, type, name, cbor.bytes, cbor.len, err);
    case 6: return adm_add_legacy_adm(registry, name, (uint32_t)number, err);
    default:
        return adm_add_legacy_object(registry, model.name, DTNMA_AMP_COLLECTION_CTRL, name,
                                     (uint32_t)number, fields, take_below(2), err);
    }
}

/* A call that fails leaves the registry as it was, and none moves what was borrowed from it. */
static bool change(dtnma_status_t (*call)(dtnma_registry_t *, dtnma_error_t *))
{
    dtnma_registry_t *registry = take_handle(REGISTRY).registry;
    uint64_t before = fingerprint(registry);
    dtnma_entry_t borrowed = {0}, entry;
    dtnma_error_t err;
    for (size_t cursor = 0; ok(adm_next_entry(registry, &cursor, &entry));)
        borrowed = entry;

    bool succeeded = ok_or_explained(call(registry, &err), &err);
    REQUIRE(succeeded || fingerprint(registry) == before);
    touch_entry(registry, &borrowed);
    return succeeded;
}

static dtnma_status_t started(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    dtnma_status_t status = adm_registry_new(ctx, &out->registry);
    if (!take_one_in(2) && ok(status) && !ok(status = load(out->registry, err))) {
        adm_registry_free(out->registry);
        out->registry = NULL;
    }
    return status;
}

static dtnma_status_t translated(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    const dtnma_registry_t *registry = take_registry();
    const dtnma_ari_t *ari = take_ari();
    uint32_t unknown = (uint32_t)take_below(DTNMA_UNKNOWN_KEEP_PRIVATE + 1);
    return take_one_in(2) ? adm_to_names(ctx, registry, ari, unknown, &out->ari, err)
                          : adm_to_numbers(ctx, registry, ari, unknown, &out->ari, err);
}

static dtnma_status_t bound(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    const dtnma_registry_t *registry = take_registry();
    const dtnma_ari_t *call = take_ari();
    uint32_t flags = (uint32_t)take_below((DTNMA_BIND_COMPLETE | DTNMA_BIND_NESTED) + 1);
    dtnma_entry_t entry;
    dtnma_member_t formal;
    if (take_one_in(3))
        return adm_shorten(ctx, registry, call, &out->ari, err);

    dtnma_status_t status = adm_bind(ctx, registry, call, flags, &entry, &out->ari, err);
    for (size_t i = 0; ok(status) && adm_parameter(out->ari, i); i++)
        REQUIRE(adm_entry_member(&entry, DTNMA_MEMBERS_PARAMETERS, i, &formal) == DTNMA_OK);
    return status;
}

/* Mostly that of one of the registry's objects. */
static const dtnma_ari_t *take_type(const dtnma_registry_t *registry)
{
    size_t cursor = 0, passed_over = take_below(4);
    dtnma_entry_t entry;
    dtnma_member_t member;
    while (ok(adm_next_entry(registry, &cursor, &entry)))
        if (ok(adm_entry_member(&entry, DTNMA_MEMBERS_VALUE, 0, &member)) && passed_over-- == 0)
            return member.type;
    return take_ari();
}

static dtnma_status_t converted(const dtnma_ctx_t *ctx, handle_t *out, dtnma_error_t *err)
{
    const dtnma_registry_t *registry = take_registry();
    const dtnma_ari_t *type = take_type(registry), *value = take_ari();
    ok(adm_match(ctx, registry, type, value, NULL));
    return adm_convert(ctx, registry, type, value, &out->ari, err);
}

static bool new_registry(void) { return make(REGISTRY, started); }
static bool load_module(void) { return change(load); }
static bool add_to_registry(void) { return change(add); }
static bool translate(void) { return make(ARI, translated); }
static bool bind_call(void) { return make(ARI, bound); }
static bool convert(void) { return make(ARI, converted); }

static void touch_warning(void *user, const char *message)
{
    (void)user;
    touch_string(message);
}

static bool look_up(void)
{
    const dtnma_registry_t *registry = take_registry();
    const dtnma_path_t path = take_path();
    const uint32_t controls = DTNMA_AMP_COLLECTION_CTRL;
    dtnma_definition_t found;
    dtnma_entry_t entry;
    dtnma_field_t field;

    if (ok(adm_find_organization(registry, path.organization, &found, NULL)))
        touch_string(found.name);
    if (ok(adm_find_model(registry, &path, &found, NULL)))
        touch_string(found.name);
    if (ok(adm_find_object(registry, &path, &found, NULL)))
        touch_string(found.name);
    if (ok(adm_find_legacy_adm(registry, path.model, &found, NULL)))
        touch_string(found.name);
    if (ok(adm_find_legacy_object(registry, path.model, controls, path.object, &found, NULL)))
        touch_string(found.name);
    if (ok(adm_find_legacy_field(registry, path.model, controls, path.object, 0, 0, &field, NULL)))
        touch_string(field.name);
    if (ok(adm_find_entry(registry, take_ari(), &entry, NULL)))
        touch_entry(registry, &entry);
    return ok(adm_warnings(registry, touch_warning, NULL));
}

typedef struct {
    const dtnma_registry_t *registry;
    const dtnma_ari_t *ari;
} subject_t;

static dtnma_status_t as_tree(const void *subject, void *buf, size_t cap, size_t *len)
{
    const subject_t *it = subject;
    return adm_show(it->registry, it->ari, buf, cap, len);
}

static bool name_and_show(void)
{
    const subject_t it = {take_registry(), take_ari()};
    dtnma_report_t report;
    dtnma_member_t item;
    bytes_t tree;
    size_t index = 0;
    if (ok(ari_get_report(it.ari, 0, &report)))
        while (ok(adm_label_item(it.registry, report.source, report.items, index++, &item, NULL)))
            touch_member(it.registry, &item);
    adm_pattern_match(it.registry, take_handle(PATTERN).pattern, it.ari);
    return written(as_tree, &it, TERMINATED, &tree);
}

const step_t registry_steps[] = {
    STEP(new_registry), STEP(load_module), STEP(add_to_registry), STEP(translate),
    STEP(bind_call),    STEP(convert),     STEP(look_up),         STEP(name_and_show),
    END_OF_STEPS,
};
