/* libcace's SONAME has no version, and its structures have changed between releases. */
#ifndef ADAPTER_LAYOUT_H
#define ADAPTER_LAYOUT_H

#include "stock.h"

/* Says how the libcace that is loaded differs from its headers as the adapter saw them, or returns
 * NULL. It works on values of its own. */
const char *find_layout_difference(const stock_codec_t *stock);

#endif
