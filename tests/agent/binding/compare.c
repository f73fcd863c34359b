/* Gives each line of a file to adm_bind and to a generated agent, and requires the same parameters of
 * both, or a refusal of both. A line is the number of an object and its parameters. property.py writes
 * the model, the lines and the two headers. */
#include "model.h"

#include "handlers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 1 << 14, AMP_VERSION = 1, MANY_LINES = 2000, DEEPEST_SET = 16 };

#define MUST(call) ((call) == DTNMA_OK ? (void)0 : (printf("%s failed\n", #call), exit(EXIT_FAILURE)))

typedef enum { SAME, BOTH_REFUSE, BEYOND_C, DIFFERENT, VERDICTS } verdict_t;

/* The parameters as the text of an AC, or else empty and the cause. */
typedef struct {
    char parameters[SIZE];
    dtnma_error_t cause;
} binding_t;

static dtnma_registry_t *registry;
/* Reads no deeper than an agent does. */
static dtnma_ctx_t *shallow;
/* Of the last call: the answer, and what the log was told. */
static binding_t answer;

static int64_t now(void *user)
{
    (void)user;
    return 0;
}

static void format(const dtnma_ari_t *value, char text[SIZE])
{
    size_t len;
    MUST(ari_format(NULL, value, text, SIZE, &len));
}

static bool keep_answer(void *user, void *peer, const uint8_t *message, size_t len)
{
    const dtnma_ari_t *set, *result;
    dtnma_report_t report;
    dtnma_ari_t *sets;

    (void)user;
    (void)peer;
    MUST(ari_message_decode(NULL, message, len, &sets, NULL));
    MUST(ari_get_item(sets, 0, &set));
    MUST(ari_get_report(set, 0, &report));
    MUST(ari_get_item(report.items, 0, &result));
    if (answer.cause.status == DTNMA_OK)
        format(result, answer.parameters);
    ari_free(sets);
    return true;
}

static void keep_cause(void *user, void *peer, const dtnma_error_t *cause)
{
    (void)user;
    (void)peer;
    answer.cause = *cause;
}

/* NULL if it is no valid ARI, as where a map has a key twice, or nests too deep. */
static dtnma_ari_t *parse(const char *before, const char *line, const char *after)
{
    static char text[2 * SIZE];
    dtnma_ari_t *value;
    int len = snprintf(text, sizeof text, "%s%s%s", before, line, after);
    return ari_parse(shallow, text, (size_t)len, &value, NULL) == DTNMA_OK ? value : NULL;
}

/* The handlers add their parameters to `seen`. */
static void send_to_agent(dtnma_ari_t *set, bool is_lossy, dtnma_ari_builder_t *seen)
{
    static uint8_t memory[RANDOM_MODEL_AGENT_MEMORY], buffer[SIZE], message[SIZE];
    dtnma_agent_model_t model = random_model_model(&handlers, seen);
    dtnma_agent_t agent = {.models = &model, .model_count = 1, .memory = memory,
                           .memory_size = sizeof memory, .buffer = buffer, .buffer_size = sizeof buffer,
                           .now = now, .send = keep_answer, .log = keep_cause,
                           .flags = is_lossy ? DTNMA_AGENT_LOSSY : 0};
    size_t len;

    *answer.parameters = '\0';
    answer.cause = (dtnma_error_t){.status = DTNMA_OK};
    /* By hand, since ari_message_encode refuses a reference with a revision. */
    message[0] = AMP_VERSION;
    MUST(ari_encode_cbor(NULL, set, message + 1, sizeof message - 1, &len));
    MUST(dtnma_agent_receive(&agent, NULL, message, 1 + len));
    ari_free(set);
}

static void run_handler(const char *line, bool is_lossy)
{
    dtnma_ari_builder_t *seen;
    dtnma_ari_t *parameters;

    MUST(ari_builder_new(NULL, &seen));
    ari_builder_open_ac(seen);
    send_to_agent(parse("/EXECSET/n=1;(//9/1/CTRL/", line, ")"), is_lossy, seen);
    ari_builder_close(seen);
    MUST(ari_builder_finish(seen, &parameters, NULL));
    if (*answer.parameters)
        format(parameters, answer.parameters);
    ari_free(parameters);
    ari_builder_free(seen);
}

/* Says whether a parameter may be larger than the agent's bounds. */
static bool bind(const dtnma_ari_t *call, bool is_lossy, binding_t *out)
{
    const dtnma_ari_t *parameters, *each;
    dtnma_ari_t *bound;
    bool is_large = false;

    *out->parameters = '\0';
    if (adm_bind(NULL, registry, call, is_lossy ? DTNMA_BIND_COMPLETE : DTNMA_BIND_EXACT, NULL, &bound,
                 &out->cause) != DTNMA_OK)
        return false;
    if (ari_get_params(bound, &parameters) != DTNMA_OK) {
        strcpy(out->parameters, "ari:/AC/()");
    } else {
        format(parameters, out->parameters);
        for (size_t i = 0; ari_get_item(parameters, i, &each) == DTNMA_OK; i++) {
            size_t len, count = 0;
            uint64_t columns;

            MUST(ari_encode_cbor(NULL, each, NULL, 0, &len));
            if (ari_get_shape(each, &count, &columns) != DTNMA_OK)
                ari_get_count(each, &count);
            is_large |= len > MAX_BYTES || count > MAX_ITEMS;
        }
    }
    ari_free(bound);
    return is_large;
}

static verdict_t judge(const binding_t *expected, bool is_large)
{
    const char *cause = answer.cause.message;

    if (strcmp(expected->parameters, answer.parameters) == 0)
        return *answer.parameters ? SAME : BOTH_REFUSE;
    if ((is_large && strstr(cause, "larger than the agent's bound")) ||
        (strstr(expected->parameters, "u0000") && strstr(cause, "holds a NUL")) ||
        (strstr(expected->parameters, "undefined") && strstr(cause, "holds undefined")))
        return BEYOND_C;
    return DIFFERENT;
}

static verdict_t shown(verdict_t verdict, const char *way, const char *line, const binding_t *expected)
{
    if (verdict == DIFFERENT)
        printf("\n%s %s\n  adm_bind: %s\n  agent:    %s\n", way, line,
               *expected->parameters ? expected->parameters : expected->cause.message,
               *answer.parameters ? answer.parameters : answer.cause.message);
    return verdict;
}

static void compare(const char *line, unsigned long counts[VERDICTS])
{
    static binding_t expected;
    dtnma_ari_t *call, *inspection = parse("/EXECSET/n=1;(//1/1/CTRL/5(//9/1/CONST/", line, "))");
    bool is_large;

    if (!inspection)
        return;
    call = parse("//9/1/CTRL/", line, "");
    is_large = bind(call, true, &expected);
    run_handler(line, true);
    counts[shown(judge(&expected, is_large), "lossy CTRL", line, &expected)]++;

    is_large = bind(call, false, &expected);
    run_handler(line, false);
    counts[shown(judge(&expected, is_large), "CTRL", line, &expected)]++;

    send_to_agent(inspection, false, NULL);
    /* A default may repeat a key. That binds, and is refused only as it is sent. */
    if (!*expected.parameters || !strstr(answer.cause.message, "two rows have the same"))
        counts[shown(judge(&expected, is_large), "CONST", line, &expected)]++;
    ari_free(call);
}

int main(int argc, char **argv)
{
    static char line[SIZE];
    unsigned long counts[VERDICTS] = {0}, lines = 0;
    FILE *calls = argc == 3 ? fopen(argv[2], "r") : NULL;

    if (!calls)
        return EXIT_FAILURE;
    MUST(dtnma_ctx_new(&shallow));
    MUST(dtnma_ctx_set_max_depth(shallow, DEEPEST_SET));
    MUST(adm_registry_new(NULL, &registry));
    MUST(adm_load_path(registry, argv[1], NULL));
    for (; fgets(line, sizeof line, calls); lines++) {
        line[strcspn(line, "\n")] = '\0';
        compare(line, counts);
    }
    printf("%lu the same, %lu refused by both, %lu beyond what C holds, %lu different\n", counts[SAME],
           counts[BOTH_REFUSE], counts[BEYOND_C], counts[DIFFERENT]);
    adm_registry_free(registry);
    dtnma_ctx_free(shallow);
    fclose(calls);
    /* Each line is tried in three ways. Many calls that all bind, or all fail, would show little. */
    bool is_one_sided = counts[SAME] < lines / 2 || counts[BOTH_REFUSE] < lines / 2;
    return counts[DIFFERENT] > 0 || (lines >= MANY_LINES && is_one_sided);
}
