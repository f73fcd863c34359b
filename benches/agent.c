/* What a generated agent takes from a message to its answer. The device is that of tests/agent. */
#include "eps.h"
#include "measure.h"

#include <stdio.h>

typedef struct {
    dtnma_agent_t *agent;
    uint8_t message[64];
    size_t len;
} job_t;

static int64_t now(void *user)
{
    (void)user;
    return INT64_C(851169601000000000);
}

static bool check_answer(void *user, void *peer, const uint8_t *message, size_t len)
{
    enum { UNDEFINED = 0xF7 };
    (void)user, (void)peer;
    return message[len - 1] != UNDEFINED;
}

static void answer(const void *rows)
{
    const job_t *job = rows;
    REQUIRE(dtnma_agent_receive(job->agent, NULL, job->message, job->len) == DTNMA_OK);
}

int main(int argc, char **argv)
{
    static const char *const calls[][2] = {
        {"one parameter", "//901/1/CTRL/3(true)"},
        {"three parameters", "//901/1/CTRL/0(1,1,18.5)"},
        {"inspect", "//1/1/CTRL/5(//901/1/EDD/2)"},
    };
    static uint8_t memory[ORBIT_EPS_AGENT_MEMORY], buffer[256];
    eps_t eps = EPS_INIT;
    dtnma_agent_model_t model = orbit_eps_model(&eps_handlers, NULL, &eps);
    dtnma_agent_t agent = {.models = &model, .model_count = 1, .memory = memory,
                           .memory_size = sizeof memory, .buffer = buffer,
                           .buffer_size = sizeof buffer, .now = now, .send = check_answer};

    start_measuring(argc, argv, "call");
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        job_t job = {.agent = &agent};
        dtnma_ari_t *set;
        char text[128];

        snprintf(text, sizeof text, "/EXECSET/n=7;(%s)", calls[i][1]);
        REQUIRE(ari_parse(NULL, text, DTNMA_NUL_TERMINATED, &set, NULL) == DTNMA_OK);
        REQUIRE(ari_message_encode(NULL, NULL, set, job.message, sizeof job.message, &job.len,
                                   NULL) == DTNMA_OK);
        ari_free(set);
        measure(calls[i][0], "answer", answer, &job, 1, calls[i][1]);
    }
    return 0;
}
