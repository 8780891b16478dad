/* A calendar file, from its text to the closures that it gives. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Import import = {.settings = {.day = date_of(2027, 1, 4)}};
    import_add_calendar(&import, "holidays.ics", (const char *)data, size);
    fuzz_run_import(&import);
    return 0;
}
