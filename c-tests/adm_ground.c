/* What is checked before a call is sent: exactness, expressions, targets and stored values. */
#include "support/adm.h"

#define AGENT "//ietf/example/"

static void check_refused(const dtnma_registry_t *registry, const char *call, uint32_t flag,
                          dtnma_status_t status, const char *message)
{
    bound_text(registry, call, 0, DTNMA_OK);
    CHECK_TEXT(bound_text(registry, call, flag, status), message);
}

/* A registry whose control //acme/m/CTRL/c has one parameter of `type`. */
static dtnma_registry_t *with_parameter(const char *type)
{
    char text[1024];
    dtnma_registry_t *registry = registry_from(NULL, NULL);
    snprintf(text, sizeof text,
             "module acme-m { namespace 'ari://acme/m/'; import ietf-amm { prefix amm; }"
             "amm:ident permission; amm:ctrl c { amm:parameter p { %s } } }",
             type);
    CHECK_OK(adm_load_text(registry, NULL, text, DTNMA_NUL_TERMINATED, NULL));
    return registry;
}

static void conversions(void)
{
    /* `loss` is NULL where DTNMA_BIND_EXACT takes the value. */
    static const struct {
        const char *type, *given, *actual, *loss;
    } cases[] = {
        {"type amm:bool;", "no", "true", "c: p: becomes true as BOOL"},
        {"type amm:uint;", "7.5", "/UINT/7", "c: p: loses its fraction as UINT"},
        {"type amm:uint;", "7.0", "/UINT/7", NULL},
        {"type amm:uint;", "undefined", "undefined", "c: p: undefined, and has no default"},
        {"type amm:td;", "0.9999999999", "/TD/PT0.999999999S", "c: p: is cut to nanoseconds as TD"},
        {"amm:ulist { type amm:byte; }", "/AC/(1,undefined)", "/AC/(/BYTE/1,undefined)",
         "c: p: holds undefined"},
        {"amm:tblt { amm:key k; amm:column k { type amm:int; } }", "/TBL/c=1;(1)(1.0)",
         "/TBL/c=1;(/INT/1)(/INT/1)", "c: p: two rows have the same k"},
        {"amm:dlist { amm:seq { type amm:uint; } amm:seq { type amm:real64; } }",
         "/AC/(/UINT/1,/REAL64/2.5)", "/AC/(/UINT/1,/REAL64/2.5)", NULL},
        {"type amm:ident { amm:base './IDENT/permission'; }", "//acme/!odm/IDENT/mine",
         "//acme/!odm/IDENT/mine", NULL},
        {"type amm:textstr { pattern '\\p{L}+'; }", "%22%C3%A9%22", "%22%C3%A9%22", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char call[128], actual[128];
        dtnma_registry_t *registry = with_parameter(cases[i].type);
        snprintf(call, sizeof call, "//acme/m/CTRL/c(%s)", cases[i].given);
        snprintf(actual, sizeof actual, "ari://acme/m/CTRL/c(%s)", cases[i].actual);
        check_subject(cases[i].given);
        CHECK_TEXT(bound_text(registry, call, 0, DTNMA_OK), actual);
        CHECK_TEXT(bound_text(registry, call, DTNMA_BIND_EXACT, cases[i].loss ? DTNMA_ERR_INVALID : DTNMA_OK),
                   cases[i].loss ? cases[i].loss : actual);
        adm_registry_free(registry);
    }
}

static void host_names(void)
{
    static char call[16384];
    dtnma_registry_t *registry = with_parameter(
        "amm:ulist { type amm:textstr { pattern '(([a-z0-9]([a-z0-9-]){0,61})?[a-z0-9]\\.)*"
        "([a-z0-9]([a-z0-9-]){0,61})?[a-z0-9]'; } }");
    char *end = call + sprintf(call, "//acme/m/CTRL/c(/AC/(a");
    for (int i = 0; i < 300; i++)
        end += sprintf(end, ",node%d.ground-station.example.org", i);
    strcpy(end, "))");
    dtnma_ari_t *given = parsed(NULL, call), *bound;
    CHECK_OK(adm_bind(NULL, registry, given, 0, NULL, &bound, NULL));
    ari_free(bound);
    ari_free(given);
    adm_registry_free(registry);
}

static void uses(const dtnma_registry_t *agent)
{
    const uint32_t nested = DTNMA_BIND_NESTED;
    check_refused(agent, AGENT "CTRL/when(/AC/(" AGENT "OPER/add))", nested, DTNMA_ERR_INVALID,
                  "when: condition: add: too few operands: it takes 2");
    check_refused(agent, AGENT "CTRL/when(/AC/(0,0))", nested, DTNMA_ERR_INVALID,
                  "when: condition: the expression must leave one value, but leaves 2");
    check_refused(agent, AGENT "CTRL/when(/AC/(a,2," AGENT "OPER/add))", nested, DTNMA_ERR_WRONG_TYPE,
                  "when: condition: add: the wrong type of value for the operand left");
    check_refused(agent, AGENT "CTRL/run(/AC/(" AGENT "OPER/add))", nested, DTNMA_ERR_WRONG_TYPE,
                  "run: steps: cannot run add");
    check_refused(agent, AGENT "CTRL/var-store(" AGENT "VAR/level,99)", nested, DTNMA_ERR_RANGE,
                  "var-store: value: outside the range 5..50");
    bound_text(agent, AGENT "CTRL/var-store(" AGENT "VAR/level,9)", nested, DTNMA_OK);
    bound_text(agent, AGENT "CTRL/when(/AC/(" AGENT "EDD/count,2," AGENT "OPER/add))", nested, DTNMA_OK);
    bound_text(agent, AGENT "CTRL/run(/AC/(" AGENT "CTRL/run(/AC/(/LABEL/g))))", nested, DTNMA_OK);
    /* An agent takes no names for the values of an enumeration. */
    bound_text(agent, AGENT "CTRL/open(inlet)", 0, DTNMA_ERR_WRONG_TYPE);

    dtnma_ari_t *set = parsed(NULL, "/EXECSET/n=1;(//acme/!odm/CONST/mac)"), *shortened;
    CHECK(adm_shorten(NULL, agent, set, &shortened, NULL) == DTNMA_OK && ari_equal(set, shortened));
    ari_free(shortened);
    ari_free(set);
}

static void note(void *last, const char *message)
{
    snprintf(last, 128, "%s", message);
}

static void models_and_showing(void)
{
    char text[128] = "";
    size_t len;
    dtnma_registry_t *registry = registry_from(NULL, NULL);
    CHECK_OK(adm_load_text(registry, NULL,
                           "module acme-m { namespace 'ari://acme/m/'; import ietf-amm { prefix amm; }"
                           "amm:const t { amm:enum 0; type amm:ac; amm:init-value '/AC/(./EDD/typo)'; }"
                           "amm:ctrl c { amm:enum 0; amm:parameter p { type amm:tp; } } }",
                           DTNMA_NUL_TERMINATED, NULL));
    CHECK_OK(adm_warnings(registry, note, text));
    CHECK_TEXT(text, "//acme/m/CONST/t: unknown EDD typo in m");

    dtnma_ari_t *list = parsed(NULL, "/AC/(//acme/m/CTRL/c(823176000),/LABEL/0,%22%E2%80%8B%22)");
    CHECK_OK(adm_show(registry, list, text, sizeof text, &len));
    CHECK_TEXT(text, "[//acme/m/CTRL/c(p = 2026-01-31T12:00:00Z), label 0, \"\\u200b\"]\n");
    ari_free(list);
    adm_registry_free(registry);
}

int main(int argc, char **argv)
{
    if (CHECK(argc > 1)) {
        dtnma_registry_t *agent = registry_from(argv[1], "example-agent.yang");
        uses(agent);
        adm_registry_free(agent);
    }
    conversions();
    host_names();
    models_and_showing();
    return check_summary();
}
