/* Importing and exporting from the screen. */
#pragma once

#include "ui.h"

/* Asks for a path, shows what would change, and returns whether it imported. */
bool transfer_import(Ui *ui);
void transfer_export(Ui *ui);
