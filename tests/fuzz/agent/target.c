/* Gives a message to an agent and to its twin. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

enum { SPARE_MEMORY = 1 << 17, SMALLEST_BUFFER = 16, BUFFER_STEP = 6 };

typedef struct {
    size_t first_model, model_count, misalignment, buffer_size;
    bool is_lossy;
} settings_t;

void fail(const char *what, const char *file, int line)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    abort();
}

uint32_t kind_of(const dtnma_ari_t *value)
{
    uint32_t kind;
    REQUIRE(ari_get_kind(value, &kind) == DTNMA_OK);
    return kind;
}

static settings_t settings_of(const uint8_t data[SETTINGS_SIZE])
{
    return (settings_t){.model_count = data[0] & 1 ? 1 : 2,
                        .first_model = (data[0] & 3) == 3,
                        .is_lossy = data[0] & 4,
                        .misalignment = data[0] >> 3 & 7,
                        .buffer_size = SMALLEST_BUFFER + BUFFER_STEP * (size_t)data[1]};
}

/* Each reading is later than the last. */
static int64_t now(void *clock)
{
    return *(int64_t *)clock += 1234567;
}

static bool send_message(void *clock, void *peer, const uint8_t *message, size_t len)
{
    (void)clock;
    REQUIRE(len <= ((const settings_t *)peer)->buffer_size);
    check_sent(message, len);
    return true;
}

static void check_cause(void *clock, void *peer, const dtnma_error_t *cause)
{
    (void)clock;
    (void)peer;
    REQUIRE(cause->status > DTNMA_OK && cause->status != DTNMA_ERR_INTERNAL);
    /* That would be a complaint about the generated tables. */
    REQUIRE(cause->status != DTNMA_ERR_ARGUMENT);
    REQUIRE(cause->message[0] && memchr(cause->message, '\0', sizeof cause->message));
    for (const char *each = cause->message; *each; each++)
        REQUIRE(*each >= ' ' && *each <= '~');
}

static uint64_t run_agent(settings_t settings, size_t spare, const uint8_t *message, size_t len)
{
    dtnma_agent_model_t models[2];
    int64_t clock = INT64_C(851169600000000000);
    dtnma_agent_t agent = {.models = models + settings.first_model,
                           .model_count = settings.model_count,
                           .memory_size = spare,
                           .buffer_size = settings.buffer_size,
                           .now = now,
                           .send = send_message,
                           .log = check_cause,
                           .user = &clock,
                           .flags = settings.is_lossy ? DTNMA_AGENT_LOSSY : 0};

    start_devices(models, settings.is_lossy);
    for (size_t i = 0; i < agent.model_count; i++)
        agent.memory_size += agent.models[i].tables->memory_size;
    uint8_t *memory = malloc(settings.misalignment + agent.memory_size);
    agent.buffer = malloc(agent.buffer_size);
    REQUIRE(memory && agent.buffer);
    agent.memory = memory + settings.misalignment;

    expect_answers_to(message, len);
    dtnma_status_t status = dtnma_agent_receive(&agent, &settings, message, len);
    REQUIRE(status != DTNMA_ERR_INTERNAL && status != DTNMA_ERR_NO_MEMORY && !agent.is_busy);
    check_vars();
    free(memory);
    free(agent.buffer);
    return end_answers();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < SETTINGS_SIZE)
        return 0;
    const uint8_t *message = data + SETTINGS_SIZE;
    size_t len = size - SETTINGS_SIZE;
    uint64_t with_exact_memory = run_agent(settings_of(data), 0, message, len);
    REQUIRE(with_exact_memory == run_agent(settings_of(data), SPARE_MEMORY, message, len));
    return 0;
}
