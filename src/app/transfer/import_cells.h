/* From the cells of one line to a record. */
#pragma once

#include "app/transfer/import_layout.h"
#include "app/transfer/mapping/words.h"

typedef struct {
    Import *import;
    Names *names;
    const SheetLayout *layout;
    Conventions conventions;
    PersonMatcher people;
    bool told_of_dates, told_of_years;
    bool quiet; /* for a row that is left out, whose faults do not matter */
} CellReader;

CellReader cells_begin(Import *import, Names *names, const SheetLayout *layout);
/* The record has the layout's fields. Returns whether all were good. */
bool cells_read(CellReader *reader, const SheetRow *line, Record *row);
void cells_report(const CellReader *reader, const SheetRow *line, int field, const Error *error);
