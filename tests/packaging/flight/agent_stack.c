/* The stack that a generated agent needs, from a simple control to the deepest that it accepts. */
#include "eps.h"
#include "support/stack.h"
#include "test_deep.h"

/* How deep values and macros nest. */
enum { LEVELS = 16 };
enum { SIMPLE_LIMIT = 8 << 10, PLAIN_LIMIT = 12 << 10, ANY_LIMIT = 40 << 10 };

#define EPS "//901/1/"
#define DEEP "//902/3/"
#define INSPECT "//1/1/CTRL/5"
#define REPORT_ON "//1/1/CTRL/6"
#define VAR_STORE "//1/1/CTRL/8"

static const nesting_t nestings[] = {
    {"/AC/(", ")"},
    {"/AM/(2=a,1=", ")"},
    {"/TBL/c=1;(", ")"},
    {"./CTRL/go(k=", ")"},
    {"/EXECSET/n=1;(", ")"},
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/1;(", "))"},
};
enum { TREE_NESTINGS = 2 };

static dtnma_ctx_t *ctx;
static dtnma_agent_t agent;
static uint8_t message[1 << 14];
static size_t message_len;
static dtnma_status_t status;
static unsigned refusals;

static int64_t now(void *user)
{
    (void)user;
    return 1;
}

static bool discard(void *user, void *peer, const uint8_t *bytes, size_t len)
{
    (void)user, (void)peer, (void)bytes;
    return len > 0;
}

static void count_refusal(void *user, void *peer, const dtnma_error_t *cause)
{
    (void)user, (void)peer, (void)cause;
    refusals++;
}

static dtnma_status_t receive(void)
{
    refusals = 0;
    status = dtnma_agent_receive(&agent, NULL, message, message_len);
    return DTNMA_OK;
}

static operation_t simple = {"a simple control", receive, 0};
static operation_t plain = {"any message to orbit-eps", receive, 0};
static operation_t any = {"the deepest macro and type", receive, 0};

/* Sends a set whose target has `core` within `depth` levels. Says whether nothing was refused. */
static bool measure(operation_t *operation, nesting_t around, nesting_t nesting, unsigned depth,
                    const char *core)
{
    static char text[1 << 13];
    dtnma_ari_t *set;
    char *inside = text + sprintf(text, "/EXECSET/n=1;(%s", around.open);
    sprintf(nest(inside, nesting, depth, core), "%s)", around.close);
    check_subject(text);
    dtnma_ctx_reset(ctx);
    CHECK_OK(ari_parse(ctx, text, DTNMA_NUL_TERMINATED, &set, NULL));
    CHECK_OK(ari_message_encode(ctx, NULL, set, message, sizeof message, &message_len, NULL));
    measure_stack(operation, 1);
    return refusals == 0;
}

static const nesting_t nothing = {"", ""};

static bool measure_target(operation_t *operation, const char *target)
{
    return measure(operation, nothing, nothing, 0, target);
}

static void measure_plain_model(void)
{
    CHECK(measure_target(&simple, EPS "CTRL/3(true)"));
    CHECK(measure_target(&plain, "/AC/(" EPS "CTRL/1(cells=/AC/(1))," INSPECT "(" EPS "EDD/7),"
                                 REPORT_ON "(" EPS "CONST/1(1))," VAR_STORE "(" EPS "VAR/0,9))"));
    CHECK(!measure_target(&plain, "/AC/(" EPS "CONST/1(1))"));
    CHECK(!measure_target(&plain, "/AC/(" REPORT_ON "(/AC/(" EPS "CONST/1(0.5))))"));

    /* Each kind of nesting, until it is no longer read. */
    for (size_t i = 0; i < COUNT(nestings); i++) {
        for (unsigned depth = 1; depth <= LEVELS + 1; depth++) {
            measure(&plain, (nesting_t){EPS "CTRL/1(", ")"}, nestings[i], depth, "/CBOR/h'8100'");
            CHECK(depth > 1 || status == DTNMA_OK);
        }
        CHECK_STATUS(status, DTNMA_ERR_LIMIT);
    }
}

/* Each object and each macro is a level, so the steps of the VAR lie in the last. */
static void measure_deepest_macro(void)
{
    static const nesting_t run = {DEEP "CONST/0(", ")"};
    static const nesting_t store_tree = {VAR_STORE "(" DEEP "VAR/0,", ")"};
    static const nesting_t store_macro = {
        VAR_STORE "(" DEEP "VAR/1,/AC/(" REPORT_ON "(/AC/(" DEEP "VAR/0))," INSPECT "(" DEEP "VAR/0),"
        VAR_STORE "(" DEEP "VAR/0,", ")))"};
    for (size_t i = 0; i < TREE_NESTINGS; i++) {
        CHECK(measure(&any, store_macro, nestings[i], LEVELS - 4, "ab"));
        CHECK(!measure(&any, store_tree, nestings[i], LEVELS - 1, "ab"));
        CHECK(measure(&any, store_tree, nestings[i], LEVELS - 2, "ab"));
        CHECK(measure(&any, nothing, run, LEVELS / 2 - 1, DEEP "VAR/1"));
        CHECK(!measure(&any, nothing, run, LEVELS / 2, DEEP "VAR/1"));
    }
}

static void report(const operation_t *operation, size_t limit)
{
    printf("The stack for %s: %zu bytes, of at most %zu\n", operation->name, operation->most, limit);
    check_subject(operation->name);
    CHECK(operation->most > 0 && operation->most <= limit);
}

int main(void)
{
    static uint8_t block[1 << 20], memory[1 << 16], buffer[sizeof message];
    static eps_t eps = EPS_INIT;
    static orbit_eps_vars_t eps_vars = ORBIT_EPS_VARS_INIT;
    static test_deep_vars_t deep_vars = TEST_DEEP_VARS_INIT;
    const dtnma_agent_model_t models[] = {orbit_eps_model(&eps_handlers, &eps_vars, &eps),
                                          test_deep_model(NULL, &deep_vars, NULL)};
    agent = (dtnma_agent_t){.models = models, .model_count = COUNT(models),
                            .memory = memory, .memory_size = sizeof memory,
                            .buffer = buffer, .buffer_size = sizeof buffer,
                            .now = now, .send = discard, .log = count_refusal};
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));

    measure_plain_model();
    measure_deepest_macro();
    report(&simple, SIMPLE_LIMIT);
    report(&plain, PLAIN_LIMIT);
    report(&any, ANY_LIMIT);
    return check_summary();
}
