#include "app/catalog.h"
#include "app/pages.h"
#include "app/transfer/export.h"
#include "app/transfer/import.h"
#include "cli/commands.h"
#include "cli/print.h"
#include "io/file.h"
#include "store/restore.h"

/* A refused import must not leave a new, empty database behind: it is checked in memory first. */
static bool import_into_new_file(Call *call, Import *import) {
    if (!call_open(call, OPEN_IN_MEMORY))
        return false;
    return (import->settings.dry_run ||
            (import_check(&call->app, import, &call->error) && call_open(call, OPEN_OR_CREATE))) &&
           import_run(&call->app, import, &call->error);
}

static ExitStatus run_import(Call *call) {
    Import import = {0};
    if (!import_settings(&call->app, &call->options, &import.settings, &call->error))
        return EXIT_USAGE;
    import.settings.dry_run = record_flag(&call->options, "dry_run");
    for (int at = 0; at < call->operand_count; at++)
        import_add_path(&import, call->operands[at]);
    const bool done = file_exists(call->file) ? call_open(call, OPEN_OR_CREATE) &&
                                                    import_run(&call->app, &import, &call->error)
                                              : import_into_new_file(call, &import);
    for (int at = 0; at < import.warnings.count; at++)
        print_notice("Warning: %s", import.warnings.items[at]);
    for (int at = 0; at < import.problems.count; at++)
        print_notice("%s", import.problems.items[at]);
    for (int at = 0; done && at < import.outcome.count; at++)
        print_line("%s", import.outcome.items[at]);
    if (done && import.settings.dry_run)
        print_line("This was a dry run: nothing was changed.");
    import_free(&import);
    return exit_unless(done);
}

/* An empty template must not take the place of tables that somebody has filled in. */
static bool replaces_nothing(const Export *export, Error *error) {
    for (int at = 0; at < export->file_count; at++)
        if (file_exists(export->files[at].path))
            return FAIL(error, "%s already exists. Write the template to another place.",
                        export->files[at].path);
    return true;
}

static ExitStatus run_export(Call *call) {
    const bool template = record_flag(&call->options, "template");
    if (!template && !call_open(call, OPEN_EXISTING))
        return EXIT_REFUSED;
    Export export;
    const bool done =
        export_prepare(&call->app, call->operands[0], &call->options, &export, &call->error) &&
        (!template || replaces_nothing(&export, &call->error)) &&
        export_write(&export, &call->error);
    if (done)
        print_line("Wrote %s to %s.", export_label(&export).text, export.place);
    export_free(&export);
    return exit_unless(done);
}

static ExitStatus build_table(Call *call, Report *report) {
    if (call->operand_count < 2)
        return MISUSE(call, "show table needs the NAME of a table");
    const Table *table = catalog_find_table(call->operands[1], &call->error);
    if (!table)
        return EXIT_USAGE;
    Rows rows = rows_new(&call->arena, table);
    if (!export_load(&call->app, &rows, &call->error))
        return EXIT_REFUSED;
    page_of_table(&rows, report);
    return EXIT_DONE;
}

static ExitStatus build_page(Call *call, Report *report) {
    const Page *page = page_find(call->operands[0], &call->error);
    if (!page)
        return EXIT_USAGE;
    if (call->operand_count > 1 ||
        (page->options && fields_find(call->options.fields, page->options->name) == NONE))
        return MISUSE(call, "name one view, straight after show");
    return exit_unless(page_build(&call->app, page, &call->options, report, &call->error));
}

static ExitStatus run_show(Call *call) {
    Report report = {0};
    const ExitStatus status =
        (text_equal(call->operands[0], "table") ? build_table : build_page)(call, &report);
    if (status == EXIT_DONE)
        print_report(&report, record_flag(&call->options, "html"));
    report_free(&report);
    return status;
}

static ExitStatus replay(Call *call, bool (*step)(Store *, Label *, Error *), const char *done) {
    Label summary;
    if (!step(call->app.store, &summary, &call->error))
        return EXIT_REFUSED;
    print_line("%s: %s", done, summary.text);
    return EXIT_DONE;
}

static ExitStatus run_undo(Call *call) {
    return replay(call, history_undo, "Undid");
}

static ExitStatus run_redo(Call *call) {
    return replay(call, history_redo, "Redid");
}

static ExitStatus run_log(Call *call) {
    Log log;
    const int limit =
        record_has(&call->options, "last") ? record_int(&call->options, "last") : INT_MAX;
    if (!history_read(call->app.store, limit, &call->arena, &log, &call->error))
        return EXIT_REFUSED;
    for (int at = 0; at < log.count; at++) {
        const LogLine *line = &log.items[at];
        print_line("%s %s  %s  %s", date_iso(line->at.date).text, clock_label(line->at.minute).text,
                   line->user, line->summary);
    }
    return EXIT_DONE;
}

static ExitStatus run_backup(Call *call) {
    if (!store_backup(call->app.store, call->operands[0], &call->error))
        return EXIT_REFUSED;
    print_line("Copied the database to %s.", call->operands[0]);
    return EXIT_DONE;
}

static ExitStatus run_restore(Call *call) {
    Label summary;
    if (!store_restore(call->file, call->operands[0], call_identity(call), catalog_tables(),
                       &summary, &call->error))
        return EXIT_REFUSED;
    print_line("%s.", summary.text);
    return EXIT_DONE;
}

const Command data_commands[] = {
    {"show", "VIEW", "Prints a view as plain text. `show table NAME` prints a table.",
     "show roster", 1, 2, .options = (const Field[]){HTML_OPTION, {0}}, .takes_page = true,
     .run = run_show},
    {"import", "PATH...",
     "Reads folders, CSV files, Excel workbooks or calendars, all or nothing. A table that is "
     "named, by its file or by --table, replaces that "
     "table, and rows that depended on dropped ones go with them. Settings, and files known only "
     "by their headers, always merge.",
     "import tables --dry-run", 1, ANY_NUMBER, DATABASE_LATER, import_options, .run = run_import,
     .more_options = import_file_options},
    {"export", "DIR",
     "Writes every table and working plan. Importing the result gives the same data. A name that "
     "ends in .xlsx is taken for the workbook itself.",
     "export tables --format xlsx", 1, 1, DATABASE_LATER, export_options, .run = run_export},
    {"undo", "", "Takes back your last action. It refuses if later work depends on it.", "undo",
     .run = run_undo},
    {"redo", "", "Repeats what you last took back.", "redo", .run = run_redo},
    {"log", "", "Lists who changed what and when, oldest first.", "log --last 20",
     .options = (const Field[]){{"last", FIELD_INTEGER, .min = 1, .max = 1e9, .optional = true,
                                 .empty_means = "all", .help = "Only so many of the newest lines."},
                                {0}},
     .run = run_log},
    {"backup", "FILE", "Copies the database to a new file. It is safe while others work.",
     "backup monday.db", 1, 1, .run = run_backup},
    {"restore", "FILE",
     "Puts a backup in the database's place. What it replaces is kept beside it, even if damaged.",
     "restore monday.db", 1, 1, DATABASE_LATER, .run = run_restore},
    {0},
};
