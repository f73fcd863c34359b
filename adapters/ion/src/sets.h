/* Report sets and table sets. They are read and written member by member, so that a member which
 * cannot be carried is left out alone, with a line in the log. A set that has lost them all
 * is empty, not NULL. Failures of the whole set are reported as in codec.h. */
#ifndef ADAPTER_SETS_H
#define ADAPTER_SETS_H

#include "codec.h"

msg_rpt_t *decode_report_set(const blob_t *bytes, dtnma_error_t *err);
msg_tbl_t *decode_table_set(const blob_t *bytes, dtnma_error_t *err);

blob_t *encode_report_set(const msg_rpt_t *set, dtnma_error_t *err);
blob_t *encode_table_set(const msg_tbl_t *set, dtnma_error_t *err);

#endif
