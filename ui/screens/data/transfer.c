#include "screens/data/transfer.h"

#include "app/transfer/export.h"
#include "app/transfer/import.h"
#include "screens/data/mapping.h"
#include "widgets/file_picker.h"
#include "widgets/form.h"
#include "widgets/pager.h"

static void add_lines(Report *report, const char *heading, const Lines *lines) {
    if (lines->count)
        report_heading(report, "%s", heading);
    for (int at = 0; at < lines->count; at++)
        report_paragraph(report, "%s", lines->items[at]);
}

/* Every table's counts come before any rows, so that no loss hides further down. */
static void add_outcome(Report *report, const Lines *outcome) {
    Lines counts = {0};
    for (int at = 0; at < outcome->count; at++)
        if (*outcome->items[at] != ' ')
            lines_add(&counts, "%s", outcome->items[at]);
    add_lines(report, "What will change", &counts);
    if (counts.count < outcome->count)
        add_lines(report, "Row by row", outcome);
    lines_free(&counts);
}

/* Messages name the command's options, which here are lines of the form. */
static void add_option_hint(Report *report, const Lines *lines) {
    for (int at = 0; at < lines->count; at++) {
        if (strstr(lines->items[at], " --")) {
            report_heading(report, "Options");
            report_paragraph(
                report,
                "Options such as --dates are lines of the Import form, some "
                "of them under More options. Map anew stands for --map, --skip and --keep.");
            return;
        }
    }
}

static bool browse(Ui *ui, Record *answers) {
    const char *path = file_picker_run(
        ui, CHOICES(".xlsx", ".xlsm", ".csv", ".tsv", ".txt", ".ics"), true, answers->arena);
    if (path)
        record_set(answers, "path", path);
    return path != NULL;
}

/* What the user has answered about one path, kept while the form stays open. */
typedef struct {
    Label path;
    MapRules rules;
} KeptMapping;

static Report remarks_on(const Import *import, bool fits, const char *title) {
    Report report = {.confidential = true};
    report_title(&report, "%s", title);
    add_lines(&report, "Problems", &import->problems);
    if (fits)
        add_outcome(&report, &import->outcome);
    add_lines(&report, "Warnings", &import->warnings);
    add_option_hint(&report, fits ? &import->warnings : &import->problems);
    return report;
}

/* Whether it would go in. Otherwise the problems have been shown. */
static bool fit_and_try(Ui *ui, Import *import, MappingWish wish, Arena *arena, Error *error) {
    for (;; wish = MAPPING_IF_NEEDED) {
        if (!mapping_run(ui, import, wish, arena))
            return FAIL(error, "Nothing was imported.");
        if (import_run(ui->app, import, error))
            return true;
        if (import->problems.count == 0)
            return false;
        error_format(error, "Nothing was imported: %s to mend.",
                     label_count(import->problems.count, "problem", "problems").text);
        const bool curable = mapping_could_help(import);
        Report report = remarks_on(import, false,
                                   curable ? "Nothing was imported: press y to map the file"
                                           : "Nothing was imported");
        if (!curable)
            pager_show(ui, &report);
        if (!curable || !pager_confirm(ui, &report))
            return false;
    }
}

static bool preview_and_import(Ui *ui, Record *answers, void *context, const char **at_fault,
                               Error *error) {
    KeptMapping *kept = context;
    Import import = {0};
    if (!import_settings(ui->app, answers, &import.settings, error))
        return false;
    *at_fault = "path";
    if (!record_has(answers, "path") && !browse(ui, answers))
        return FAIL(error, "Type a path, or press Enter to choose from a list.");
    const char *path = form_path(answers, "path");
    if (!file_exists(path))
        return FAIL(error, "There is no file or folder %s. Check the name.", path);
    if (text_equal(kept->path.text, path))
        import.settings.rules = kept->rules;
    import.settings.dry_run = true;
    import_add_path(&import, path);
    const MappingWish wish = record_flag(answers, "map_anew") ? MAPPING_ALWAYS : MAPPING_IF_FOREIGN;
    bool done = fit_and_try(ui, &import, wish, answers->arena, error);
    *kept = (KeptMapping){label_format("%s", path), import.settings.rules};
    if (done) {
        Report report = remarks_on(&import, true, "Import: press y to go ahead");
        import.settings.dry_run = false;
        done = (pager_confirm(ui, &report) || FAIL(error, "Nothing was imported.")) &&
               import_run(ui->app, &import, error);
    }
    if (done)
        ui_say_undoable(ui, "Imported %s", record_text(answers, "path"));
    import_free(&import);
    return done;
}

/* The mapping asks for what the options that repeat would say. */
static const Field *import_fields(Arena *arena) {
    static const Field first[] = {
        {"path", FIELD_TEXT, .optional = true, .empty_means = "Enter lists the files",
         .help = "A workbook, a CSV file, a calendar or a folder; ~ is your home folder. You will "
                 "see what changes before it does."},
        {0}};
    static const Field last[] = {
        {"map_anew", FIELD_FLAG, .fallback = "no",
         .help = "Go through the file's columns and rows, even if it fits or was mapped before."},
        {0}};
    const Field *but_dry_run = import_options + 1;
    Field *fields = fields_join(arena, fields_join(arena, first, but_dry_run), import_file_options);
    Field *end = fields;
    while (end->name && !end->repeats)
        end++;
    *end = (Field){0};
    return fields_join(arena, fields, last);
}

bool transfer_import(Ui *ui) {
    Arena arena = {0};
    KeptMapping kept = {0};
    Record answers = record_new(&arena, import_fields(&arena));
    record_set_number(&answers, "date", ui->day);
    const bool imported = form_run(ui, &(Form){"Import", .record = &answers, .basic_count = 2,
                                               .submit = preview_and_import, .context = &kept});
    arena_free(&arena);
    return imported;
}

static bool confirm_export(Ui *ui, const Export *export) {
    int replaced = 0;
    for (int at = 0; at < export->file_count; at++)
        replaced += file_exists(export->files[at].path);
    Report report = {0};
    report_title(&report, "Export: press y to %s", replaced ? "replace" : "go ahead");
    report_paragraph(&report, "This writes %s to %s.", export_label(export).text, export->place);
    if (replaced)
        report_paragraph(&report, "%s there already, and will be replaced.",
                         label_count(replaced, "file is", "files are").text);
    if (export->table_count)
        report_table(&report, "Table|>Rows");
    for (int at = 0; at < export->table_count; at++) {
        const Sheet *sheet = &export->sheets.items[at];
        report_cell(&report, "%s", sheet->name);
        report_cell(&report, "%s", label_amount(sheet->row_count - 1, 0).text);
    }
    return pager_confirm(ui, &report);
}

static bool preview_and_export(Ui *ui, Record *answers, void *context, const char **at_fault,
                               Error *error) {
    (void)context;
    *at_fault = "folder";
    Export export;
    const bool done =
        export_prepare(ui->app, form_path(answers, "folder"), answers, &export, error) &&
        (confirm_export(ui, &export) || FAIL(error, "Nothing was written.")) &&
        export_write(&export, error);
    if (done)
        ui_say(ui, "Wrote %s to %s.", export_label(&export).text, export.place);
    export_free(&export);
    return done;
}

void transfer_export(Ui *ui) {
    static const Field first[] = {
        {"folder", FIELD_TEXT,
         .help = "Where to write; ~ is your home folder. A name that ends in .xlsx gives a "
                 "workbook of that name."},
        {0}};
    Arena arena = {0};
    Record answers = record_new(&arena, fields_join(&arena, first, export_options));
    record_set(&answers, "folder",
               label_format("echoplan-%s", date_iso(app_now(ui->app).date).text).text);
    form_run(ui, &(Form){"Export", .record = &answers, .submit = preview_and_export});
    arena_free(&arena);
}
