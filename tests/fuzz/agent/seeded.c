/* Runs the target without a fuzzer, on seeded changes to the lines of targets.txt, whose path is the
 * argument. Each control must run in some of them. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

enum { INPUTS = 1500, MOST_LINES = 64, LINE_SIZE = 256, INPUT_SIZE = 4096 };

static char lines[MOST_LINES][LINE_SIZE];
static size_t line_count;

/* From the top of Knuth's linear congruential generator for MMIX. */
static size_t below(size_t bound)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(state >> 40) % bound;
}

static void read_lines(const char *path)
{
    FILE *file = fopen(path, "r");
    REQUIRE(file != NULL);
    for (; fgets(lines[line_count], LINE_SIZE, file); line_count++) {
        REQUIRE(line_count + 1 < MOST_LINES);
        lines[line_count][strcspn(lines[line_count], "\r\n")] = '\0';
    }
    fclose(file);
}

/* Writes a set of two lines, the second at times as a macro, and gives its length. */
static size_t write_set(uint8_t *to, size_t cap)
{
    static const char *const nonces[] = {"1", "2", "18446744073709551615", "h'0102'", "null"};
    const char *nonce = nonces[below(COUNT(nonces))], *first = lines[below(line_count)];
    bool is_macro = below(3) == 0;
    char text[3 * LINE_SIZE];
    dtnma_ari_t *set;
    size_t len;

    snprintf(text, sizeof text, "/EXECSET/n=%s;(%s,%s%s%s)", nonce, first, is_macro ? "/AC/(" : "",
             lines[below(line_count)], is_macro ? ")" : "");
    REQUIRE(ari_parse(NULL, text, strlen(text), &set, NULL) == DTNMA_OK);
    REQUIRE(ari_encode_cbor(NULL, set, to, cap, &len) == DTNMA_OK);
    ari_free(set);
    return len;
}

int main(int argc, char **argv)
{
    bool all_ran = true;

    REQUIRE(argc == 2);
    read_lines(argv[1]);
    for (int round = 0; round < INPUTS; round++) {
        uint8_t input[INPUT_SIZE];
        size_t len = 0;

        while (len < SETTINGS_SIZE)
            input[len++] = (uint8_t)below(256);
        input[len++] = 1; /* The version of AMP. */
        for (size_t sets = 1 + below(2); sets > 0; sets--)
            len += write_set(input + len, sizeof input - len);
        for (size_t changes = below(4); changes > 0; changes--) {
            uint8_t *byte = &input[below(len)];
            *byte = (uint8_t)(below(4) == 0 ? below(256) : *byte + below(7) - 3);
        }
        LLVMFuzzerTestOneInput(input, len);
    }
    for (size_t control = 0; control < CONTROLS; control++) {
        printf("control %u ran %lu times\n", (unsigned)control, total_runs[control]);
        all_ran &= total_runs[control] > 0;
    }
    return all_ran ? EXIT_SUCCESS : EXIT_FAILURE;
}
