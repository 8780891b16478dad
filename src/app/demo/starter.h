/* A new echo department, with usual values to start from. */
#pragma once

#include "app/app.h"

extern const Field starter_fields[];

/* Adds a hospital, its labs, a week of five days with two shifts, the five usual echo types and
 * their demand. `answers` has starter_fields. */
bool starter_create(const App *app, const Record *answers, Error *error);
