/* Two threads that read and write at once, as in ION's programs. They race to enter the same names
 * in ION's tables, while refused groups enter others and take them out again. */
#include "support/wire.h"

enum { ROUNDS = 40, NEW_NAMES = 60 };

/* A group whose control has a nickname, an issuer and a tag of its own, and a string. */
static bytes_t group_naming(unsigned number, const char *character)
{
    char hex[96];
    snprintf(hex, sizeof hex, "820055" PERFORM "f119%04x410005011262%s6142%04x42%04x", number,
             character, number, number);
    return bytes_from_hex(hex);
}

static void *relay_all(void *faults)
{
    for (unsigned i = 0; i < NEW_NAMES; i++) {
        bytes_t good = group_naming(0x1000 + i, "61"), bad = group_naming(0x2000 + i, "00");
        *(unsigned *)faults += relay_group(bad) != NULL;
        *(unsigned *)faults += !consume_equal(relay_group(good), good);
        bytes_free(good);
        bytes_free(bad);
    }
    return NULL;
}

int main(void)
{
    node_start();
    for (unsigned round = 0; round < ROUNDS; round++) {
        size_t names = name_count();
        unsigned faults[2] = {0, 0};
        pthread_t other;

        mute(true);
        if (pthread_create(&other, NULL, relay_all, &faults[0]) != 0)
            abort();
        relay_all(&faults[1]);
        pthread_join(other, NULL);
        mute(false);
        CHECK(faults[0] == 0 && faults[1] == 0);
        CHECK(logged("NUL"));
        CHECK(name_count() == names + 3 * NEW_NAMES);
        forget_names();
    }
    return node_stop();
}
