/* The stack that showing a value and checking legacy AMP need, for values 8 and 64 levels deep. */
#include "support/adm.h"
#include "support/amp.h"
#include "support/stack.h"

enum { SHALLOW = 8, MOST_WHEN_SHALLOW = 16 << 10, DEEP = 64 };

static dtnma_registry_t *registry;
static dtnma_ari_t *ari;
static dtnma_amp_t *legacy;
static char text[1 << 16];

static dtnma_status_t run_show(void)
{
    size_t len;
    return adm_show(registry, ari, NULL, 0, &len);
}

static dtnma_status_t run_check(void)
{
    dtnma_status_t status = adm_check_legacy(registry, registry, legacy, NULL);
    return status == DTNMA_ERR_INVALID ? DTNMA_OK : status;
}

static dtnma_status_t run_ion_names(void)
{
    return adm_add_ion_names(registry, NULL);
}

static operation_t operations[] = {
    {"ion_names", run_ion_names, 0}, {"show", run_show, 0}, {"check", run_check, 0}};
enum { ION_NAMES, SHOW, CHECK_LEGACY };

static const char deep_cbor[] = "/CBOR/h'8181818181818181FB3FB999999999999A'";

/* An EID pattern is decoded on the stack to be shown. */
static const char hinted_call[] = "//acme/routes/CTRL/allow(/CBOR/h'8282F60182028300038400040409')";

static void load_hinted_control(void)
{
    static const char module[] =
        "module acme-routes { namespace 'ari://acme/routes/'; prefix routes;"
        "  import ietf-amm { prefix amm; }"
        "  amm:ctrl allow { amm:parameter sources { amm:type /ARITYPE/CBOR {"
        "    amm:display-hint '//ietf/bp-base/IDENT/display-bstr-eid-pattern'; } } } }";
    size_t len;

    CHECK_OK(adm_load_text(registry, "routes", module, DTNMA_NUL_TERMINATED, NULL));
    CHECK_OK(ari_parse(NULL, hinted_call, DTNMA_NUL_TERMINATED, &ari, NULL));
    CHECK_OK(adm_show(registry, ari, text, sizeof text, &len));
    CHECK(strstr(text, "dtn:**|ipn:0.3.[0-4,10-19]") != NULL);
    ari_free(ari);
}

/* Each value is the deepest that the limit admits: as a tree, and on one line as a source. */
static void measure_show(const dtnma_ctx_t *ctx, unsigned limit, const char *core)
{
    static const nesting_t kinds[] = {
        {"/AC/(", ")"},           {"/AM/(1=", ")"},
        {"/TBL/c=1;(", ")"},      {"/EXECSET/n=1;(/AC/(", "))"},
        {"//900/3/CTRL/0(", ")"}, {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=//900/3/CTRL/0;(", "))"},
    };

    for (size_t i = 0; i < 2 * COUNT(kinds); i++) {
        unsigned depth = limit;
        do {
            char *end = text + sprintf(text, "%s", i % 2 ? "/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=" : "");
            end = nest(end, kinds[i / 2], depth, core);
            sprintf(end, "%s", i % 2 ? ";())" : "");
        } while (ari_parse(ctx, text, DTNMA_NUL_TERMINATED, &ari, NULL) != DTNMA_OK && --depth > 0);
        CHECK(depth >= limit / 3);
        measure_stack(&operations[SHOW], 1);
        ari_free(ari);
    }
}

static void measure(unsigned limit)
{
    dtnma_ctx_t *ctx;

    CHECK_OK(dtnma_ctx_new(&ctx));
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, limit));
    measure_show(ctx, limit, deep_cbor);
    measure_show(ctx, limit, hinted_call);

    unsigned depth = limit;
    do
        nest(text, (nesting_t){"ari:/IANA:amp_agent/CTRL.del_var(", ")"}, depth, "1");
    while (amp_parse(ctx, registry, ION, DTNMA_AMP_ARI, text, DTNMA_NUL_TERMINATED, &legacy, NULL) &&
           --depth > 0);
    CHECK(depth >= limit / 3);
    measure_stack(&operations[CHECK_LEGACY], 1);
    amp_free(legacy);
    dtnma_ctx_free(ctx);
    report_stack(operations, COUNT(operations));
}

int main(int argc, char **argv)
{
    if (!CHECK(argc > 1))
        return check_summary();
    registry = registry_from(argv[1], "../../examples/pump");
    load_hinted_control();
    measure_stack(&operations[ION_NAMES], 1);
    measure(SHALLOW);
    for (size_t i = 0; i < COUNT(operations); i++)
        CHECK(operations[i].most <= MOST_WHEN_SHALLOW);
    measure(DEEP);
    adm_registry_free(registry);
    return check_summary();
}
