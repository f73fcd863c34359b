/* A manager for any agent that listens on a local datagram socket. It checks each call against the
 * ADMs, sends it, and prints the reports that come back with their labels. For `inspect` and the
 * other standard controls, put ../standard-controls.yang among the ADMs. */
#define _POSIX_C_SOURCE 200809L
#include <dtnma_ari.h>

#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

static dtnma_registry_t *registry;
static uint8_t wire[65536];

/* Makes a message of one EXECSET in `wire`, unless the ADMs refuse the call. */
static bool prepare(const char *text, uint64_t number, size_t *len, dtnma_error_t *err)
{
    dtnma_nonce_t nonce = {.kind = DTNMA_NONCE_NUMBER, .number = number};
    dtnma_ari_t *call = NULL, *bound = NULL, *brief = NULL, *numbered = NULL, *set = NULL;
    dtnma_ari_builder_t *builder = NULL;
    dtnma_status_t status = ari_parse(NULL, text, DTNMA_NUL_TERMINATED, &call, err);

    if (status == DTNMA_OK)
        status = adm_bind(NULL, registry, call, DTNMA_BIND_NESTED, NULL, &bound, err);
    if (status == DTNMA_OK)
        status = adm_shorten(NULL, registry, call, &brief, err);
    if (status == DTNMA_OK)
        status = adm_to_numbers(NULL, registry, brief, DTNMA_UNKNOWN_KEEP, &numbered, err);
    if (status == DTNMA_OK) { /* A builder's first failure sticks, so one check is enough. */
        ari_builder_new(NULL, &builder);
        ari_builder_open_execset(builder, &nonce);
        ari_builder_add_ari(builder, numbered);
        ari_builder_close(builder);
        status = ari_builder_finish(builder, &set, err);
    }
    if (status == DTNMA_OK)
        status = ari_message_encode(NULL, NULL, set, wire, sizeof wire, len, err);
    ari_builder_free(builder);
    ari_free(call), ari_free(bound), ari_free(brief), ari_free(numbered), ari_free(set);
    return status == DTNMA_OK;
}

static void print(const dtnma_ari_t *set)
{
    size_t len;
    char *text = adm_show(registry, set, NULL, 0, &len) == DTNMA_OK ? malloc(len + 1) : NULL;

    if (text && adm_show(registry, set, text, len + 1, &len) == DTNMA_OK)
        fputs(text, stdout);
    else
        fputs("manager: out of memory\n", stderr);
    free(text);
}

/* Prints what arrives, up to the set that has the nonce `number`. */
static bool await(int link, uint64_t number)
{
    for (bool is_answered = false; !is_answered;) {
        ssize_t len = recv(link, wire, sizeof wire, 0);
        if (len < 0)
            return false;
        for (size_t at = 0; at < (size_t)len;) {
            dtnma_ari_t *set;
            dtnma_nonce_t nonce;
            dtnma_error_t err;
            if (ari_message_decode_next(NULL, wire, (size_t)len, &at, &set, &err) != DTNMA_OK) {
                fprintf(stderr, "manager: %s\n", err.message);
                continue;
            }
            print(set);
            ari_get_nonce(set, &nonce);
            is_answered |= nonce.kind == DTNMA_NONCE_NUMBER && nonce.number == number;
            ari_free(set);
        }
    }
    return true;
}

static bool manage(int link, char **calls)
{
    for (uint64_t number = 1; *calls; calls++, number++) {
        dtnma_error_t err;
        size_t len;
        if (!prepare(*calls, number, &len, &err))
            return fprintf(stderr, "manager: %s\n", err.message), false;
        if (send(link, wire, len, 0) < 0 || !await(link, number))
            return perror("manager: no answer"), false;
        fflush(stdout);
    }
    return true;
}

int main(int argc, char **argv)
{
    struct sockaddr_un agent = {.sun_family = AF_UNIX}, own = {.sun_family = AF_UNIX};
    struct timeval patience = {.tv_sec = 60};
    int link = socket(AF_UNIX, SOCK_DGRAM, 0);
    dtnma_error_t err = {.message = "out of memory"};
    bool is_done = false;

    if (argc < 5)
        return fputs("usage: manager ADMS AGENT_SOCKET OWN_SOCKET CALL...\n", stderr), 2;
    snprintf(agent.sun_path, sizeof agent.sun_path, "%s", argv[2]);
    snprintf(own.sun_path, sizeof own.sun_path, "%s", argv[3]);
    if (bind(link, (struct sockaddr *)&own, sizeof own) != 0)
        return perror(argv[3]), 1;

    if (adm_registry_new(NULL, &registry) != DTNMA_OK ||
        adm_load_path(registry, argv[1], &err) != DTNMA_OK)
        fprintf(stderr, "manager: %s\n", err.message);
    else if (connect(link, (struct sockaddr *)&agent, sizeof agent) != 0 ||
             setsockopt(link, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) != 0)
        perror(argv[2]);
    else
        is_done = manage(link, argv + 4);
    adm_registry_free(registry);
    unlink(own.sun_path);
    return is_done ? 0 : 1;
}
