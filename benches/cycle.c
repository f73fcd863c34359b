#include "cycle.h"

#include <inttypes.h>
#include <stdio.h>

uint64_t counters[COUNTERS];
link_t links[ROWS];
uint8_t wire[WIRE_SIZE];
size_t wire_len;
uint64_t sum;

static void fill_variables(void)
{
    for (int i = 0; i < COUNTERS; i++)
        counters[i] = (uint64_t)1 << 2 * i;
    for (int i = 0; i < ROWS; i++) {
        snprintf(links[i].name, sizeof links[i].name, "ipn:%d.0", 37 * i + 1);
        links[i].bytes = (uint64_t)i * i * 2000003;
        links[i].rate = 1200 * i;
        links[i].up = i % 3 != 0;
    }
}

/* The second run shows that the first left nothing behind. */
static uint64_t checksum(const job_t *job)
{
    sum = 0;
    job->run();
    job->run();
    for (size_t i = 0; i < wire_len; i++)
        sum = sum * 31 + wire[i];
    return sum;
}

static void pass(const void *job)
{
    ((const job_t *)job)->run();
}

int main(int argc, char **argv)
{
    start_measuring(argc, argv, "checksum");
    fill_variables();
    for (const job_t *job = jobs; job->name; job++) {
        char text[17];
        if (job->prepare)
            job->prepare();
        snprintf(text, sizeof text, "%016" PRIx64, checksum(job));
        measure("job", job->name, pass, job, 1, text);
    }
    return 0;
}
