#include "display.h"

#include "convert.h"

/* An ARI that the manager has no name for is printed as this and its bytes in hex. */
#define ANONYMOUS "Anonymous ARI: 0x"

enum {
    MAX_ARI_SIZE = (1024 - sizeof ANONYMOUS) / 2,
    MAX_NAME_WIDTH = 63,
    /* A value in a table is padded or cut to these widths, and has a margin and a bar. */
    MIN_CELL_WIDTH = 23,
    MAX_CELL_WIDTH = 93,
    CELL_FRAME = 7,
    ROW_FRAME = 2,
    MAX_HEADING_WIDTH = 63,
    /* Three rules, and the NUL. */
    TABLE_FRAME = 3 * 71 + 1,
};

bool can_display_ari(size_t encoded_size, dtnma_error_t *err)
{
    return encoded_size <= MAX_ARI_SIZE ||
           refuse(err, "ION displays %d bytes of an ARI, not %zu", MAX_ARI_SIZE, encoded_size);
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* The adapter cannot see the manager's names, so this allows for the longest. */
static size_t ari_width(const dtnma_amp_t *ari)
{
    const dtnma_amp_t *parameters;
    size_t size;
    if (type_of(ari) >= DTNMA_AMP_TYPE_BOOL || amp_get_collection(ari, &parameters) == DTNMA_OK ||
        amp_encode(NULL, DTNMA_AMP_ION, ari, NULL, 0, &size, NULL) != DTNMA_OK)
        return MAX_CELL_WIDTH;
    return larger(MAX_NAME_WIDTH, strlen(ANONYMOUS) + 2 * size);
}

/* The most that a value takes. */
static size_t value_width(const dtnma_amp_t *tnv)
{
    const char *text;
    size_t len = 0;
    double real = 0;
    uint32_t type = type_of(tnv);

    switch (type) {
    case DTNMA_AMP_TYPE_STR:
        amp_get_text(tnv, &text, &len);
        return len;
    case DTNMA_AMP_TYPE_REAL32:
    case DTNMA_AMP_TYPE_REAL64:
        amp_get_real64(tnv, &real);
        return real > -1e14 && real < 1e14 ? MIN_CELL_WIDTH : MAX_CELL_WIDTH;
    case DTNMA_AMP_TYPE_ARI:
        return ari_width(content_of(tnv));
    case DTNMA_AMP_TYPE_BYTESTR:
        return MAX_CELL_WIDTH;
    default:
        return is_scalar(type) ? MIN_CELL_WIDTH : MAX_CELL_WIDTH;
    }
}

static size_t row_width(const dtnma_amp_t *row)
{
    size_t width = ROW_FRAME;
    for (size_t i = 0, cells = count_of(row); i < cells; i++) {
        size_t cell = larger(value_width(item_of(row, i)), MIN_CELL_WIDTH);
        width += CELL_FRAME + (cell < MAX_CELL_WIDTH ? cell : MAX_CELL_WIDTH);
    }
    return width;
}

bool can_display_table(const dtnma_amp_t *tbl, dtnma_error_t *err)
{
    size_t rows = count_of(tbl), columns = rows > 0 ? count_of(item_of(tbl, 0)) : 0;
    size_t size = TABLE_FRAME + ROW_FRAME + columns * MAX_HEADING_WIDTH;

    /* Most tables fit whatever their cells hold. */
    if (size + rows * (ROW_FRAME + columns * (CELL_FRAME + MAX_CELL_WIDTH)) <= TABLE_TEXT_SIZE)
        return true;
    for (size_t i = 0; i < rows; i++)
        size += row_width(item_of(tbl, i));
    return size <= TABLE_TEXT_SIZE ||
           refuse(err, "a table of %zu rows could overrun the %d bytes that ION displays it in",
                  rows, TABLE_TEXT_SIZE);
}
