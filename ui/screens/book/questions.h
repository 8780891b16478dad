/* What a scheduler asks about a referral. Each puts the answer into the order, and returns whether
 * one was given. */
#pragma once

#include "app/booking/order.h"
#include "ui.h"

/* The patient's name and the like. */
bool question_details(Ui *ui, Order *order);
bool question_wishes(Ui *ui, Order *order);
/* Inpatient or outpatient. */
bool question_group(Ui *ui, Order *order);
bool question_priority(Ui *ui, Order *order, const char *title);
