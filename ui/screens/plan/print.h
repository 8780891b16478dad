/* The pages of `echoplan show`, on the screen. */
#pragma once

#include "app/pages.h"
#include "ui.h"

/* Offers the planner's pages or, with NULL, all of them. */
void print_choose(Ui *ui, const Planner *planner);
/* The page's options, with the screen's day filled in. */
Record print_options(const Ui *ui, const Page *page, Arena *arena);
/* Builds the page and shows it; on failure says why. */
void print_show(Ui *ui, const Page *page, const Record *options);
