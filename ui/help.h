/* The two ways to find a key: the list that `:` opens, and the page that `?` opens. */
#pragma once

#include "ui.h"

void help_choose_action(Ui *ui, View *view);
void help_show(Ui *ui, View *view);
