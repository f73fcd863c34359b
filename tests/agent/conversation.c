#include "conversation.h"
#include "support/ari.h"

#include <stdlib.h>

enum { TEXT_SIZE = 1 << 17 };

int the_peer;
bool is_link_down;
static dtnma_agent_t agent;
static char sent[TEXT_SIZE], causes[TEXT_SIZE];

static void append(char *text, const char *more)
{
    if (CHECK(strlen(text) + strlen(more) < TEXT_SIZE))
        strcat(text, more);
}

static void append_value(const dtnma_ari_t *value)
{
    append(sent, formatted(NULL, value) + strlen("ari:"));
}

static void append_set(const dtnma_ari_t *set)
{
    const dtnma_ari_t *item;
    dtnma_report_t report;
    dtnma_nonce_t nonce;
    char number[24];

    CHECK_OK(ari_get_nonce(set, &nonce));
    snprintf(number, sizeof number, "%u:", (unsigned)nonce.number);
    append(sent, nonce.kind == DTNMA_NONCE_NULL ? "null:" : number);
    for (size_t i = 0; ari_get_report(set, i, &report) == DTNMA_OK; i++) {
        append(sent, " ");
        append_value(report.source);
        append(sent, ">");
        for (size_t j = 0; ari_get_item(report.items, j, &item) == DTNMA_OK; j++) {
            append(sent, j > 0 ? "," : "");
            append_value(item);
        }
    }
}

static bool receive(void *user, void *peer, const uint8_t *message, size_t len)
{
    dtnma_ari_t *sets;
    const dtnma_ari_t *set;

    CHECK(user == &agent && peer == &the_peer && len <= agent.buffer_size);
    if (is_link_down || !CHECK_OK(ari_message_decode(NULL, message, len, &sets, NULL)))
        return false;
    append(sent, *sent ? " | " : "");
    for (size_t i = 0; ari_get_item(sets, i, &set) == DTNMA_OK; i++)
        append_set(set);
    ari_free(sets);
    return true;
}

static void keep_cause(void *user, void *peer, const dtnma_error_t *cause)
{
    CHECK(user == &agent && peer == &the_peer && cause->status != DTNMA_OK);
    append(causes, cause->message);
    append(causes, "\n");
}

static int64_t now(void *user)
{
    CHECK(user == &agent);
    return 0;
}

dtnma_agent_t *start_agent(const dtnma_agent_model_t *models, size_t count, size_t memory_size)
{
    static uint8_t buffer[1400], *memory;

    free(memory);
    memory = malloc(memory_size + 1);
    agent = (dtnma_agent_t){.models = models, .model_count = count, .memory = memory + 1,
                            .memory_size = memory_size, .buffer = buffer,
                            .buffer_size = sizeof buffer, .now = now, .send = receive,
                            .log = keep_cause, .user = &agent};
    return &agent;
}

const char *send_set(const char *text)
{
    static uint8_t message[TEXT_SIZE];
    dtnma_ari_t *set = parsed(NULL, text);
    size_t len = 0;

    *causes = '\0';
    CHECK_OK(ari_message_encode(NULL, NULL, set, message, sizeof message, &len, NULL));
    CHECK_STATUS(dtnma_agent_receive(&agent, &the_peer, message, len),
                 is_link_down ? DTNMA_ERR_IO : DTNMA_OK);
    ari_free(set);
    return heard();
}

const char *ask(const char *targets)
{
    static char set[TEXT_SIZE];
    snprintf(set, sizeof set, "/EXECSET/n=1;(%s)", targets);
    return send_set(set);
}

const char *result_of(const char *call)
{
    const char *all = ask(call), *result = strchr(all, '>');
    return result && !strchr(result + 1, '>') && strncmp(all, "1: ", 3) == 0 ? result + 1 : all;
}

const char *heard(void)
{
    static char all[TEXT_SIZE];
    strcpy(all, sent);
    *sent = '\0';
    return all;
}

const char *logged(void)
{
    return causes;
}
