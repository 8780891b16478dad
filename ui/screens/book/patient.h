/* A patient's record on the screen. */
#pragma once

#include "ui.h"

/* The id, with the name and the date of birth if they are known, to be checked with the caller. */
Label patient_caption(const Ui *ui, const char *id);
/* Offers their referrals, correcting the record, and merging it. */
void patient_menu(Ui *ui, const char *id);
