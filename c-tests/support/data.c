#include "check.h"

#include <stdlib.h>

static bytes_t bytes_new(size_t len)
{
    bytes_t made = {malloc(len ? len : 1), len};
    if (!made.bytes)
        abort();
    return made;
}

bytes_t bytes_copy(const void *from, size_t len)
{
    bytes_t copy = bytes_new(len);
    memcpy(copy.bytes, from, len);
    return copy;
}

bytes_t bytes_from_hex(const char *hex)
{
    bytes_t decoded = bytes_new(strlen(hex) / 2);
    for (size_t i = 0; i < decoded.len; i++) {
        char pair[] = {hex[2 * i], hex[2 * i + 1], '\0'}, *end;
        decoded.bytes[i] = (uint8_t)strtoul(pair, &end, 16);
        if (*end != '\0')
            abort();
    }
    return decoded;
}

void bytes_free(bytes_t bytes)
{
    free(bytes.bytes);
}

static void split(char *line, char *field[MAX_FIELDS])
{
    for (size_t i = 0; i < MAX_FIELDS; i++) {
        field[i] = line;
        line += strcspn(line, "\t");
        if (*line != '\0')
            *line++ = '\0';
    }
}

void for_each_row(const char *directory, const char *name, row_visitor_t *visit, void *user)
{
    static char line[1 << 17], subject[320];
    char path[4096];
    size_t rows = 0;

    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "r");
    while (file && fgets(line, sizeof line, file)) {
        char *field[MAX_FIELDS];
        line[strcspn(line, "\r\n")] = '\0';
        if (line[0] == '\0' || line[0] == '#')
            continue;
        snprintf(subject, sizeof subject, "%.40s: %.250s", name, line);
        check_subject(subject);
        split(line, field);
        visit(field, user);
        rows++;
    }
    if (file)
        fclose(file);
    check_subject(path);
    CHECK(rows > 0);
    check_subject(NULL);
}
