#include "screens/plan/shift_header.h"

#include "base/calendar.h"

GridCell shift_header(const char *name, int weekday, int start) {
    const Label day = label_format("%s ", weekday_names[weekday]);
    const size_t skipped = text_starts_with(name, day.text) ? strlen(day.text) : 0;
    const bool is_day = text_equal(name, weekday_names[weekday]);
    return (GridCell){is_day ? clock_label(start) : label_format("%s", name + skipped),
                      .group = label_format("%s", weekday_names[weekday])};
}
