#include "screens/plan/print.h"

#include "app/catalog.h"
#include "app/database.h"
#include "widgets/form.h"
#include "widgets/pager.h"
#include "widgets/picker.h"

Record print_options(const Ui *ui, const Page *page, Arena *arena) {
    Record options = record_new(arena, fields_join(arena, page->options, NULL));
    if (fields_find(page->options, "date") != NONE)
        record_set_number(&options, "date", ui->day);
    if (fields_find(page->options, "week") != NONE && ui->week != NO_DATE)
        record_set_number(&options, "week", ui->week);
    return options;
}

void print_show(Ui *ui, const Page *page, const Record *options) {
    Report report = {0};
    Error error;
    if (ui_check(ui, page_build(ui->app, page, options, &report, &error), &error))
        pager_show(ui, &report);
    report_free(&report);
}

/* The screen knows the day and the week, and "all" of one hospital is that hospital. */
static bool has_questions(const Ui *ui, const Page *page) {
    if (fields_count(page->options) - (fields_find(page->options, "week") != NONE) != 1)
        return page->options != NULL;
    const Field *only = page->options;
    if (!only->references || !only->optional)
        return !text_equal(only->name, "date");
    int choices;
    Error ignored;
    return !database_count(ui->app, catalog_table(only->references), ui->day, &choices, &ignored) ||
           choices > 1;
}

void print_choose(Ui *ui, const Planner *planner) {
    Arena arena = {0};
    Picker picker = {.title = "Pages to read or print"};
    const Page **pages = NULL;
    int count = 0;
    for (const Page *const *list = page_lists; *list; list++) {
        for (const Page *page = *list; page->name; page++) {
            if (!planner || page->planner == planner) {
                *APPEND(&arena, pages, count) = page;
                picker_add(&picker, label_heading(page->name).text, page->help);
            }
        }
    }
    const int chosen = picker_run(ui, &picker, NULL);
    if (chosen != NONE && pages) {
        const Page *page = pages[chosen];
        Record options = print_options(ui, page, &arena);
        if (!has_questions(ui, page) ||
            form_run(ui, &(Form){label_heading(page->name).text, .record = &options}))
            print_show(ui, page, &options);
    }
    arena_free(&arena);
}
