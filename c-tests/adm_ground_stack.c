/* The stack that the checks within parameters need, at a nesting limit of 8 and at the default. */
#include "support/adm.h"
#include "support/stack.h"

#define AGENT "//ietf/m/"

static dtnma_ctx_t *ctx;
static dtnma_registry_t *registry;
static dtnma_ari_t *call;

/* A refusal for the limit is as good as a success here. */
static dtnma_status_t run_bind(void)
{
    dtnma_ari_t *out;
    dtnma_status_t status = adm_bind(ctx, registry, call, DTNMA_BIND_NESTED | DTNMA_BIND_EXACT, NULL, &out, NULL);
    ari_free(out);
    return status == DTNMA_ERR_LIMIT ? DTNMA_OK : status;
}

/* The typedef `endless` takes every level that is left, and tries the deepest pattern at each. */
static const char model[] =
    "module ietf-m { namespace 'ari://ietf/m/'; import ietf-amm { prefix amm; }"
    "typedef text { type amm:textstr { pattern '((((((((a*)*)*)*)*)*)*)*)'; } }"
    "typedef endless { amm:union { type text; type endless; } }"
    "typedef expr { amm:ulist { amm:union { type amm:literal; type amm:object; } } }"
    "typedef rptt { amm:ulist { type expr; } }"
    "typedef exec-item { amm:union { type amm:const; } }"
    "amm:const circle { type amm:ac; amm:init-value '/AC/(./CONST/circle)'; }"
    "amm:oper of-text { amm:operand o { type endless; } }"
    "amm:oper with-text { amm:parameter p { type endless; } }"
    "amm:ctrl when { amm:parameter p { type expr; } }"
    "amm:ctrl report { amm:parameter p { type rptt; } }"
    "amm:ctrl run { amm:parameter p { type exec-item; } }"
    "amm:ctrl hold { amm:parameter p { type amm:ctrl; } } }";

static void measure_all(unsigned limit, size_t most)
{
    /* Each call nests at most 4 deep. */
    static const char *const calls[] = {
        AGENT "CTRL/when(/AC/(ab," AGENT "OPER/of-text))",
        AGENT "CTRL/when(/AC/(" AGENT "OPER/with-text(ab)))",
        AGENT "CTRL/report(/AC/(/AC/(ab," AGENT "OPER/of-text)))",
        AGENT "CTRL/report(/AC/(/AC/(" AGENT "OPER/with-text(ab))))",
        AGENT "CTRL/run(" AGENT "CONST/circle)",
    };
    static char text[4096];
    operation_t bind = {"bind", run_bind, 0};
    CHECK_OK(dtnma_ctx_new(&ctx));
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, limit));
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_load_text(registry, NULL, model, DTNMA_NUL_TERMINATED, NULL));
    for (size_t i = 0; i < COUNT(calls); i++) {
        for (unsigned depth = 0; depth + 4 <= limit; depth++) {
            nest(text, (nesting_t){AGENT "CTRL/hold(", ")"}, depth, calls[i]);
            call = parsed(ctx, text);
            measure_stack(&bind, 1);
            ari_free(call);
        }
    }
    adm_registry_free(registry);
    dtnma_ctx_free(ctx);
    report_stack(&bind, 1);
    CHECK(bind.most <= most);
}

int main(void)
{
    measure_all(8, 16 << 10);
    measure_all(DTNMA_DEFAULT_MAX_DEPTH, 64 << 10);
    return check_summary();
}
