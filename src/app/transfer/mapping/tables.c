#include "app/transfer/mapping/tables.h"

#include "app/catalog.h"

static const char *check_table_name(const Record *row, Error *error) {
    return catalog_find_table(record_text(row, "table"), error) ? NULL : "table";
}

/* Staff can read synonyms, and erasing a patient does not look at them. */
static const char *check_synonym(const Record *row, Error *error) {
    const Table *table = catalog_find_table(record_text(row, "table"), error);
    if (table && table->confidential)
        error_format(error, "found \"%s\", expected a table that names no patients", table->name);
    return table && !table->confidential ? NULL : "table";
}

const Table synonyms_table = {
    "synonyms",
    "synonym",
    "synonyms",
    .purpose = "imports",
    .bookable = true,
    .help = "What other systems call our names. An import reads each word as its name.",
    .check_row = check_synonym,
    .fields =
        (const Field[]){
            {"table", FIELD_NAME, .key = true, .example = "echo_types",
             .help = "The table that holds the name. For the codes of a drawn rota it is leave."},
            {"word", FIELD_TEXT, .key = true, .example = "Transthoracic Echocardiogram",
             .aliases = "synonym", .help = "The word in their files."},
            {"name", FIELD_NAME, .example = "TTE", .help = "Our name for it."},
            {0},
        },
};

const Table file_maps_table = {
    "file_maps",
    "rule for files",
    "rules for files",
    .purpose = "imports",
    .bookable = true,
    .help = "How other systems' files are read. Imports fill this in; delete a row to have it "
            "forgotten.",
    .check_row = check_table_name,
    .fields =
        (const Field[]){
            {"layout", FIELD_NAME, .key = true, .example = "L0123abcd",
             .help = "Stands for all the headers of one kind of file."},
            {"header", FIELD_TEXT, .key = true, .help = "One of those headers."},
            {"rule", FIELD_CHOICE, .key = true,
             .choices = CHOICES("column", "skip", "keep", "dates"),
             .help = "What the value is: our column, a word whose rows are skipped or kept, or "
                     "the order of the dates."},
            {"value", FIELD_TEXT, .key = true, .optional = true, .empty_means = "nothing",
             .help = "The column, the word or the order. With no column, theirs is ignored."},
            {"table", FIELD_NAME, .example = "requests", .help = "The table that such files hold."},
            {0},
        },
};
