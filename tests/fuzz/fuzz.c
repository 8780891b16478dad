#include "fuzz.h"

#include "app/catalog.h"
#include "app/demo/demo.h"

void fuzz_run_import(Import *import) {
    static App app;
    Error error;
    if (!app.store) {
        text_set_locale();
        app = (App){store_open("memory", OPEN_IN_MEMORY, (Identity){ROLE_CHIEF, "fuzz"},
                               catalog_tables(), &error),
                    date_of(2027, 1, 4)};
        if (!app.store || !demo_fill(&app, &error))
            abort();
    }
    import->settings.dry_run = true;
    import->settings.day = app.today;
    /* Whatever the schema refuses, the reader should have refused first, with its place. */
    if (import->sheet_count > 0 && !import_run(&app, import, &error) &&
        import->problems.count == 0 && strstr(error.message, "refused this"))
        abort();
    import_free(import);
}
