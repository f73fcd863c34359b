/* Registries filled from text, files and directories, and the ADMs of legacy AMP. */
#include "support/adm.h"

enum { CTRL = 1, EDD = 2, RPTT = 5, TBLT = 7 };
enum { STR = 18, UINT = 20, REAL32 = 23, TNVC = 35 };

static char samples[4096];

static void check_field(const dtnma_registry_t *registry, uint32_t collection, const char *object,
                        size_t index, dtnma_field_t expected)
{
    dtnma_field_t field;
    if (CHECK_OK(adm_find_legacy_field(registry, dtnma_id_name("heater"), collection,
                                       dtnma_id_name(object), expected.list, index, &field, NULL))) {
        CHECK_TEXT(field.name, expected.name);
        CHECK(field.list == expected.list && field.type_code == expected.type_code);
    }
}

static void directory_of_both_kinds(void)
{
    dtnma_registry_t *registry = registry_from(samples, ".");
    check_both_ways(registry, "ari://acme/pump/EDD/flow", "ari://900/3/EDD/7");
    check_both_ways(registry, "ari://acme-valve/EDD/position", "ari://5000000000/EDD/1");

    dtnma_definition_t found;
    CHECK_OK(adm_find_legacy_adm(registry, dtnma_id_name("HEATER"), &found, NULL));
    CHECK(found.number == 40);
    CHECK_OK(adm_find_legacy_object(registry, dtnma_id_number(40), CTRL, dtnma_id_number(1), &found,
                                    NULL));
    CHECK_TEXT(found.name, "set_point");
    check_field(registry, CTRL, "set_point", 1,
                (dtnma_field_t){DTNMA_FIELDS_PARAMETERS, TNVC, "options"});
    check_field(registry, RPTT, "status", 1,
                (dtnma_field_t){DTNMA_FIELDS_ENTRIES, DTNMA_FIELD_UNTYPED, "duty_by_zone(2)"});
    check_field(registry, TBLT, "zones", 0, (dtnma_field_t){DTNMA_FIELDS_COLUMNS, STR, "zone name"});

    /* Each of the three has its own numbers. */
    CHECK_STATUS(adm_find_legacy_adm(registry, dtnma_id_number(3), &found, NULL),
                 DTNMA_ERR_NOT_FOUND);
    translated(adm_to_names, registry, "//40/EDD/0", DTNMA_UNKNOWN_REFUSE, DTNMA_ERR_NOT_FOUND);
    translated(adm_to_names, registry, "//3/EDD/7", DTNMA_UNKNOWN_REFUSE, DTNMA_ERR_NOT_FOUND);
    adm_registry_free(registry);
}

static void legacy_by_calls(void)
{
    const dtnma_field_t fields[] = {{DTNMA_FIELDS_ENTRIES, REAL32, "temperature"},
                                    {DTNMA_FIELDS_PARAMETERS, UINT, "zone"},
                                    {DTNMA_FIELDS_ENTRIES, UINT, "duty"},
                                    {3, UINT, "in no list"}};
    dtnma_registry_t *registry = registry_from(NULL, NULL);
    CHECK_STATUS(adm_add_legacy_object(registry, "heater", EDD, "x", 0, NULL, 0, NULL),
                 DTNMA_ERR_NOT_FOUND);
    CHECK_OK(adm_add_legacy_adm(registry, "heater", 40, NULL));
    CHECK_STATUS(adm_add_legacy_adm(registry, "heater", 41, NULL), DTNMA_ERR_INVALID);
    CHECK_STATUS(adm_add_legacy_adm(registry, "a/b", 41, NULL), DTNMA_ERR_SYNTAX);
    CHECK_STATUS(adm_add_legacy_object(registry, "heater", 258, "x", 0, NULL, 0, NULL),
                 DTNMA_ERR_RANGE);

    static const dtnma_status_t outcomes[] = {DTNMA_ERR_ARGUMENT, DTNMA_OK, DTNMA_ERR_INVALID};
    for (size_t i = 0; i < COUNT(outcomes); i++)
        CHECK_STATUS(adm_add_legacy_object(registry, "heater", RPTT, "status", 4, fields,
                                           COUNT(fields) - i, NULL),
                     outcomes[i]);
    check_field(registry, RPTT, "status", 0, fields[1]);
    check_field(registry, RPTT, "status", 1, fields[2]);
    dtnma_field_t field;
    CHECK_STATUS(adm_find_legacy_field(registry, dtnma_id_number(40), RPTT, dtnma_id_number(4),
                                       DTNMA_FIELDS_ENTRIES, 2, &field, NULL),
                 DTNMA_ERR_NOT_FOUND);

    dtnma_definition_t found;
    CHECK_OK(adm_add_legacy_adm(registry, "cooler", 40, NULL));
    CHECK_STATUS(adm_find_legacy_adm(registry, dtnma_id_number(40), &found, NULL),
                 DTNMA_ERR_AMBIGUOUS);
    CHECK_OK(adm_find_legacy_adm(registry, dtnma_id_name("cooler"), &found, NULL));
    adm_registry_free(registry);
}

static void text_in_a_block(void)
{
    static const char module[] = "module m { namespace 'ari://acme/fan/';\n"
                                 "  import ietf-amm { prefix amm; }\n"
                                 "  organization Acme { amm:enum 900; } amm:enum 4;\n"
                                 "  amm:edd speed { amm:enum 2; }\n"
                                 "}";
    static uint8_t block[512];
    dtnma_ctx_t *ctx;
    dtnma_registry_t *registry;
    dtnma_error_t err;
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_STATUS(adm_load_text(registry, NULL, module, sizeof module - 5, &err), DTNMA_ERR_TRUNCATED);
    CHECK_TEXT(err.message, "text:4: the { of this statement is never closed");
    CHECK_OK(adm_load_text(registry, "fan.yang", module, DTNMA_NUL_TERMINATED, NULL));
    CHECK_STATUS(adm_load_path(registry, samples, NULL), DTNMA_ERR_NO_MEMORY);
    check_both_ways(registry, "ari://acme/fan/EDD/speed", "ari://900/4/EDD/2");

    CHECK_STATUS(adm_load_path(registry, "no-such.yang", &err), DTNMA_ERR_IO);
    CHECK_TEXT(err.message, "no-such.yang: no such file or directory");
    CHECK_STATUS(adm_load_path(registry, NULL, NULL), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(adm_load_text(registry, NULL, NULL, 0, NULL), DTNMA_ERR_ARGUMENT);
}

/* A block that was sized for names, and that values share. */
static void no_room_for_types(void)
{
    static uint8_t block[4096];
    static char module[8192];
    char *end = module + sprintf(module, "module m { namespace 'ari://fan/'; amm:enum 4;"
                                         "import ietf-amm { prefix amm; } amm:ctrl spin { amm:enum 2;");
    for (int i = 0; i < 40; i++)
        end += sprintf(end, "amm:parameter p%d { type int32; }", i);
    strcpy(end, "} }");

    dtnma_ctx_t *ctx;
    dtnma_registry_t *registry;
    dtnma_ari_t *call, *bound;
    size_t used;
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_load_text(registry, NULL, module, DTNMA_NUL_TERMINATED, NULL));
    check_both_ways(registry, "ari://fan/CTRL/spin", "ari://4/CTRL/2");
    CHECK(CHECK_OK(dtnma_ctx_get_used(ctx, &used)) && used < sizeof block / 4);
    CHECK_OK(ari_parse(ctx, "//fan/CTRL/spin", DTNMA_NUL_TERMINATED, &call, NULL));
    CHECK_STATUS(adm_bind(ctx, registry, call, 0, NULL, &bound, NULL), DTNMA_ERR_NOT_FOUND);
}

static dtnma_status_t load_all_or_nothing(dtnma_ctx_t *ctx, void *user)
{
    dtnma_registry_t *registry;
    dtnma_definition_t found;
    dtnma_status_t status = adm_registry_new(ctx, &registry);
    if (status != DTNMA_OK)
        return status;
    status = adm_load_path(registry, user, NULL);
    dtnma_status_t expected = status == DTNMA_OK ? DTNMA_OK : DTNMA_ERR_NOT_FOUND;
    CHECK_STATUS(adm_find_organization(registry, dtnma_id_name("acme"), &found, NULL), expected);
    CHECK_STATUS(adm_find_legacy_adm(registry, dtnma_id_number(40), &found, NULL), expected);
    CHECK_OK(adm_load_path(registry, user, NULL));
    check_both_ways(registry, "ari://acme/pump/EDD/flow", "ari://900/3/EDD/7");
    adm_registry_free(registry);
    return status;
}

int main(int argc, char **argv)
{
    if (!CHECK(argc > 1))
        return check_summary();
    snprintf(samples, sizeof samples, "%s/../adms", argv[1]);
    directory_of_both_kinds();
    legacy_by_calls();
    text_in_a_block();
    no_room_for_types();
    fail_each_allocation(load_all_or_nothing, samples);
    return check_summary();
}
