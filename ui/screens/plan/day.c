#include "screens/plan/day.h"

#include "widgets/form.h"

static void go_to(Ui *ui, Date day) {
    ui->day = day;
    ui_reload(ui);
}

void day_previous(Ui *ui, View *view) {
    (void)view;
    go_to(ui, ui->day - 1);
}

void day_next(Ui *ui, View *view) {
    (void)view;
    go_to(ui, ui->day + 1);
}

void day_ask(Ui *ui, View *view) {
    (void)view;
    static const Field field = {
        "date", FIELD_DATE, .optional = true, .empty_means = "today",
        .help =
            "The day to show, such as 2027-01-31. On the screen, [ and ] go one day back and on."};
    Label date = date_iso(ui->day);
    if (form_ask(ui, "Go to a day", &field, &date))
        go_to(ui, *date.text ? date_from_iso(date.text) : app_now(ui->app).date);
}
