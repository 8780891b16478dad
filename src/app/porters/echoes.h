/* Bringing a day's booked inpatient echoes into the porter day, as fixed treatments. */
#pragma once

#include "app/app.h"
#include "base/text.h"

/* Starts as {.day = ...}. */
typedef struct {
    Date day;
    /* A booking names no ward. It comes from the day's inpatients, or else from the first of these
     * that gives one: the answers, the patient's latest earlier porter day, `ward`. */
    Lines answered_patients, answered_wards;
    const char *ward; /* may be NULL */

    int added, changed, removed, unchanged;
    Lines wardless; /* the patients left out for want of a ward */
    Lines left_out; /* a sentence for each lab or patient */
} EchoTransfer;

/* One action, which also follows bookings that have moved or gone since the last time. With
 * `dry_run` it only fills in the outcome. */
bool porter_echoes_transfer(const App *app, EchoTransfer *transfer, bool dry_run, Error *error);
/* "Booked inpatient echoes of Tue 12 Jan: 3 added, 1 removed." */
Label porter_echoes_summary(const EchoTransfer *transfer);
void porter_echoes_free(EchoTransfer *transfer);
