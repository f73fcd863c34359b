/* Handlers that require what the two models say of their parameters. */
#include "eps.h"
#include "fuzz.h"
#include "test_lab.h"

#include <stdio.h>

static eps_t eps;
static orbit_eps_vars_t eps_vars;
static test_lab_vars_t lab_vars;
/* The draft's rules let `undefined` and repeated keys pass. */
static bool has_draft_rules;

/* Also requires UTF-8. */
static size_t characters_in(const char *text)
{
    dtnma_ari_builder_t *builder;
    dtnma_ari_t *valid;
    size_t count = 0;

    REQUIRE(ari_builder_new(NULL, &builder) == DTNMA_OK);
    ari_builder_add_text(builder, DTNMA_TYPE_UNTYPED, text, DTNMA_NUL_TERMINATED);
    REQUIRE(ari_builder_finish(builder, &valid, NULL) == DTNMA_OK);
    ari_free(valid);
    ari_builder_free(builder);
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

static bool set_heater(void *user, uint8_t zone, orbit_eps_mode_t mode, float setpoint,
                       orbit_eps_mode_t *previous)
{
    REQUIRE(zone <= 2 && mode <= 2 && *previous == 0);
    note_run(SET_HEATER);
    return eps_handlers.set_heater(user, zone, mode, setpoint, previous);
}

static bool balance(void *user, const uint8_t *cells, size_t count, int64_t duration, int64_t *until)
{
    REQUIRE(count >= 1 && count <= 8);
    for (size_t i = 0; i < count; i++)
        REQUIRE(cells[i] <= 7);
    note_run(BALANCE);
    return eps_handlers.balance(user, cells, count, duration, until);
}

static bool set_serial(void *user, const char *text)
{
    REQUIRE(*text && characters_in(text) <= 15);
    note_run(SET_SERIAL);
    return eps_handlers.set_serial(user, text);
}

static bool shed_load(void *user, bool force, uint32_t *shed)
{
    note_run(SHED_LOAD);
    return eps_handlers.shed_load(user, force, shed);
}

static bool get_temperature(void *user, uint8_t zone, float *celsius)
{
    REQUIRE(zone <= 2);
    return eps_handlers.get_temperature(user, zone, celsius);
}

static void check_tree(const dtnma_ari_t *tree)
{
    const dtnma_ari_t *branch;
    int32_t level;

    if (kind_of(tree) == DTNMA_KIND_AC) {
        for (size_t i = 0; ari_get_item(tree, i, &branch) == DTNMA_OK; i++)
            if (!has_draft_rules || kind_of(branch) != DTNMA_KIND_UNDEFINED)
                check_tree(branch);
    } else {
        REQUIRE(ari_get_int32(tree, &level) == DTNMA_OK && level >= 0 && level <= 5);
    }
}

static bool echo(void *user, const dtnma_ari_t *given, dtnma_ari_builder_t *same)
{
    (void)user;
    check_tree(given);
    note_run(ECHO);
    return ari_builder_add_ari(same, given) == DTNMA_OK;
}

static bool name(void *user, const char *word, char *twice, size_t size)
{
    (void)user;
    REQUIRE(*word && strlen(word) <= 8 && !word[strspn(word, "abcdefghijklmnopqrstuvwxyz")]);
    note_run(NAME);
    return snprintf(twice, size, "%s%s", word, word) < (int)size;
}

static bool sum(void *user, int64_t first, const int32_t *rest, size_t count, int64_t *total)
{
    (void)user;
    REQUIRE(count <= 3);
    *total = first / 2;
    for (size_t i = 0; i < count; i++) {
        REQUIRE(rest[i] >= -5 && rest[i] <= 5);
        *total += rest[i];
    }
    note_run(SUM);
    return true;
}

/* It claims `count` bytes, whatever the room. */
static bool dump(void *user, uint32_t count, uint8_t *bytes, size_t cap, size_t *len)
{
    (void)user;
    memset(bytes, 0xAB, cap);
    *len = count;
    note_run(DUMP);
    return true;
}

void start_devices(dtnma_agent_model_t models[2], bool is_lossy)
{
    static const test_lab_handlers_t lab = {.echo = echo, .name = name, .sum = sum, .dump = dump};
    static orbit_eps_handlers_t checked;

    checked = eps_handlers;
    checked.set_heater = set_heater;
    checked.balance = balance;
    checked.set_serial = set_serial;
    checked.shed_load = shed_load;
    checked.get_temperature = get_temperature;

    eps = (eps_t)EPS_INIT;
    eps_vars = (orbit_eps_vars_t)ORBIT_EPS_VARS_INIT;
    lab_vars = (test_lab_vars_t)TEST_LAB_VARS_INIT;
    has_draft_rules = is_lossy;
    models[0] = orbit_eps_model(&checked, &eps_vars, &eps);
    models[1] = test_lab_model(&lab, &lab_vars, NULL);
}

static uint32_t kind_in(const uint8_t *cbor, size_t len)
{
    dtnma_ari_t *value;
    REQUIRE(ari_decode_cbor(NULL, cbor, len, &value, NULL, NULL) == DTNMA_OK);
    uint32_t kind = kind_of(value);
    ari_free(value);
    return kind;
}

void check_vars(void)
{
    REQUIRE(eps_vars.low_limit >= 5 && eps_vars.low_limit <= 50);
    REQUIRE(lab_vars.macro_len <= sizeof lab_vars.macro && lab_vars.probe_len <= sizeof lab_vars.probe);
    REQUIRE(kind_in(lab_vars.macro, lab_vars.macro_len) == DTNMA_KIND_AC);
    REQUIRE(!lab_vars.has_probe || kind_in(lab_vars.probe, lab_vars.probe_len) == DTNMA_KIND_OBJECT_REF);
    REQUIRE(lab_vars.keys_count <= 3);
    for (size_t row = 0; row < lab_vars.keys_count; row++) {
        const char *id = lab_vars.keys[row].id;
        REQUIRE(*id && characters_in(id) <= 4 && lab_vars.keys[row].key_len <= 4);
        for (size_t earlier = 0; !has_draft_rules && earlier < row; earlier++)
            REQUIRE(strcmp(id, lab_vars.keys[earlier].id) != 0);
    }
}
