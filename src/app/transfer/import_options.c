#include "app/transfer/import.h"

#include "app/catalog.h"
#include "app/transfer/mapping/rules.h"
#include "io/encoding.h"

const Field import_options[] = {
    DRY_RUN_OPTION,
    {"merge", FIELD_FLAG, .fallback = "no",
     .help = "Only add and update rows. Otherwise each table that is given is replaced."},
    {"table", FIELD_NAME, .optional = true, .empty_means = "detected",
     .help = "The one table to import, for a file whose name and headers do not say."},
    {"date", FIELD_DATE, .optional = true, .empty_means = "today",
     .help = "The day for porter and radiology rows that have no date."},
    {0},
};

const Field import_file_options[] = {
    {"encoding", FIELD_NAME, .optional = true, .empty_means = "detected",
     .help = "The encoding of CSV files, such as windows-1251 or gbk. UTF-8, UTF-16 and "
             "Windows-1252 need not be named."},
    {"decimal", FIELD_CHOICE, .choices = CHOICES("point", "comma"), .optional = true,
     .empty_means = "detected",
     .help = "The decimal mark, for a file whose other numbers do not show what 1,234 means."},
    {"dates", FIELD_CHOICE, .choices = CHOICES("day-first", "month-first"), .optional = true,
     .empty_means = "detected",
     .help = "The order in dates, for a file whose other dates do not show what 03/04/2027 means."},
    {"map", FIELD_TEXT, .optional = true, .repeats = true, .placeholder = "HEADER=COLUMN",
     .help =
         "Which of our columns one of the file's is; with nothing after the =, none. Give it once "
         "for each. It is remembered for files with the same headers."},
    {"synonym", FIELD_TEXT, .optional = true, .repeats = true, .placeholder = "WORD=NAME",
     .help = "Our name for one of the file's words. It is added to the table synonyms."},
    {"skip", FIELD_TEXT, .optional = true, .repeats = true, .placeholder = "HEADER=WORD",
     .help = "Leave out the rows that have this word in that column. It is remembered like --map."},
    {"keep", FIELD_TEXT, .optional = true, .repeats = true, .placeholder = "HEADER=WORD",
     .help = "Take such rows, whatever their status says. It is remembered like --map."},
    {0},
};

/* A caller may offer only some of the options. */
static const char *option(const Record *options, const char *name) {
    return fields_find(options->fields, name) == NONE ? "" : record_text(options, name);
}

/* Our side of the = never has one in it, and a header seldom does. */
static bool read_rules(const Record *options, const char *name, MapRuleKind kind, MapRules *rules,
                       Error *error) {
    Lines pairs = {0};
    lines_split(&pairs, option(options, name), "\n");
    bool read = true;
    for (int at = 0; read && at < pairs.count; at++) {
        const char *pair = pairs.items[at];
        const char *mark =
            kind == MAP_SKIP || kind == MAP_KEEP ? strchr(pair, '=') : strrchr(pair, '=');
        read = mark && mark > pair && (mark[1] || kind != MAP_SYNONYM);
        if (read)
            rules_add(rules, options->arena,
                      (MapRule){kind,
                                text_trim(&pairs.arena, arena_copy_part(&pairs.arena, pair,
                                                                        (size_t)(mark - pair))),
                                text_trim(&pairs.arena, mark + 1), NONE, .is_new = true});
        else
            error_format(error, "--%s: found \"%.100s\", expected %s", name, pair,
                         options->fields[fields_find(options->fields, name)].placeholder);
    }
    lines_free(&pairs);
    return read;
}

bool import_settings(const App *app, const Record *options, ImportSettings *settings,
                     Error *error) {
    *settings = (ImportSettings){.merge = text_equal(option(options, "merge"), "yes"),
                                 .day = app_day(app, options),
                                 .encoding = option(options, "encoding")};
    if (*option(options, "decimal"))
        settings->conventions.decimal =
            record_int(options, "decimal") ? DECIMAL_COMMA : DECIMAL_POINT;
    if (*option(options, "dates"))
        settings->conventions.dates =
            record_int(options, "dates") ? DATES_MONTH_FIRST : DATES_DAY_FIRST;
    if (*option(options, "table") &&
        !(settings->table = catalog_find_table(option(options, "table"), error)))
        return false;
    if (*settings->encoding && !encoding_exists(settings->encoding))
        return FAIL(error, "there is no encoding \"%s\"; `iconv -l` lists those there are",
                    settings->encoding);
    return read_rules(options, "map", MAP_COLUMN, &settings->rules, error) &&
           read_rules(options, "synonym", MAP_SYNONYM, &settings->rules, error) &&
           read_rules(options, "skip", MAP_SKIP, &settings->rules, error) &&
           read_rules(options, "keep", MAP_KEEP, &settings->rules, error);
}
