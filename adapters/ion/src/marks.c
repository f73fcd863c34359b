#include "marks.h"

bool is_marked(const db_desc_t *record)
{
    if (record->itemObj == 0)
        return false;
    Sdr store = getIonsdr();
    uint8_t first = 0;
    if (sdr_begin_xn(store)) {
        sdr_read(store, (char *)&first, record->itemObj, sizeof first);
        sdr_exit_xn(store);
    }
    return first == NEEDS_ADAPTER;
}
