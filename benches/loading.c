/* Measures loading some YANG modules, and ten times as many models, imports or objects. Where
 * DTNMA_ARI_PUBLIC_DATA is set, it ends with the IETF's models. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtnma_ari.h"
#include "measure.h"

enum { SMALL = 200, LARGE = 10 * SMALL, FIRST = 10000 };

/* The texts of the modules, each with a NUL after it. Numbers count from FIRST, and so are always
 * of the same width. */
static char texts[1024 * LARGE];
static size_t len;

static void __attribute__((format(printf, 1, 2))) put(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    len += (size_t)vsnprintf(texts + len, sizeof texts - len, format, arguments);
    va_end(arguments);
    REQUIRE(len + 2 < sizeof texts);
}

static void open_module(int number)
{
    put("module a-m%d { namespace 'ari://a/m%d/'; import ietf-amm { prefix amm; } amm:enum %d;\n",
        number, number, number);
}

static void close_module(void)
{
    put("}%c", '\0');
}

static void library(int number)
{
    open_module(number);
    put("typedef t { amm:enum 0; type uint8; } grouping g { type t; }");
    close_module();
}

/* Each model needs the one that is loaded after it. */
static void models(int size)
{
    for (int i = FIRST; i < FIRST + size; i++) {
        open_module(i);
        put("import a-m%d { prefix next; } grouping g { type uint8; }"
            "amm:edd e { amm:enum 0; uses next:g; }", i + 1);
        close_module();
    }
    library(FIRST + size);
}

/* One control needs every import, and comes before them all. */
static void imports(int size)
{
    open_module(1);
    for (int i = FIRST; i < FIRST + size; i++)
        put("import a-m%d { prefix p%d; }\n", i, i);
    put("amm:ctrl c { amm:enum 0;");
    for (int i = FIRST; i < FIRST + size; i++)
        put("amm:parameter p%d { uses p%d:g; }\n", i, i);
    put("}");
    close_module();
    for (int i = FIRST; i < FIRST + size; i++)
        library(i);
}

/* Every object waits for the same module. */
static void objects(int size)
{
    open_module(1);
    put("import a-m2 { prefix p; }");
    for (int i = FIRST; i < FIRST + size; i++)
        put("amm:ctrl c%d { amm:enum %d; amm:parameter p { type p:t; amm:default 7; } }\n", i, i);
    close_module();
    library(2);
}

static void no_warning(void *user, const char *message)
{
    (void)user;
    fail(message, __FILE__, __LINE__);
}

static void load_texts(const void *all)
{
    dtnma_registry_t *registry;
    REQUIRE(adm_registry_new(NULL, &registry) == DTNMA_OK);
    for (const char *text = all; text < texts + len; text += strlen(text) + 1)
        REQUIRE(adm_load_text(registry, NULL, text, DTNMA_NUL_TERMINATED, NULL) == DTNMA_OK);
    REQUIRE(adm_warnings(registry, no_warning, NULL) == DTNMA_OK);
    adm_registry_free(registry);
}

static void load_path(const void *path)
{
    dtnma_registry_t *registry;
    REQUIRE(adm_registry_new(NULL, &registry) == DTNMA_OK);
    REQUIRE(adm_load_path(registry, path, NULL) == DTNMA_OK);
    adm_registry_free(registry);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*write)(int size);
    } shapes[] = {{"models", models}, {"imports", imports}, {"objects", objects}};
    const char *public_data = getenv("DTNMA_ARI_PUBLIC_DATA");
    char name[4096];

    start_measuring(argc, argv, "detail");
    for (int size = SMALL; size <= LARGE; size *= 10) {
        for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
            len = 0;
            shapes[i].write(size);
            snprintf(name, sizeof name, "%s-%d", shapes[i].name, size);
            measure(name, "load", load_texts, texts, 1, "");
        }
    }
    if (public_data != NULL && *public_data != '\0') {
        snprintf(name, sizeof name, "%s/adms-yang", public_data);
        measure("ietf", "load", load_path, name, 1, "");
    }
    return EXIT_SUCCESS;
}
