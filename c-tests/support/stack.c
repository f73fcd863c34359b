#define _POSIX_C_SOURCE 200809L
#include "stack.h"

#include <pthread.h>

enum { STACK_LIMIT = 64 << 10, PAINT = 0xa5 };

static unsigned char stack[1 << 19] __attribute__((aligned(4096)));

static void *run_and_measure(void *argument)
{
    operation_t *operation = argument;
    unsigned char top;
    CHECK_OK(operation->run());
    size_t untouched = 0;
    while (stack[untouched] == PAINT)
        untouched++;
    size_t used = (uintptr_t)&top - (uintptr_t)&stack[untouched];
    if (used > operation->most)
        operation->most = used;
    return NULL;
}

static void measure(operation_t *operation)
{
    pthread_attr_t attributes;
    pthread_t thread;
    /* A first call may run the dynamic linker, which is not to be counted. */
    operation->run();
    memset(stack, PAINT, sizeof stack);
    pthread_attr_init(&attributes);
    CHECK(pthread_attr_setstack(&attributes, stack, sizeof stack) == 0 &&
          pthread_create(&thread, &attributes, run_and_measure, operation) == 0 &&
          pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

void measure_stack(operation_t *operations, size_t count)
{
    for (size_t i = 0; i < count; i++)
        measure(&operations[i]);
}

void report_stack(const operation_t *operations, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        printf("%-10s %6zu bytes\n", operations[i].name, operations[i].most);
        check_subject(operations[i].name);
        CHECK(operations[i].most > 0 && operations[i].most <= STACK_LIMIT);
    }
}

char *nest(char *out, nesting_t nesting, unsigned depth, const char *core)
{
    for (unsigned i = 0; i < depth; i++)
        out = stpcpy(out, nesting.open);
    out = stpcpy(out, core);
    for (unsigned i = 0; i < depth; i++)
        out = stpcpy(out, nesting.close);
    return out;
}
