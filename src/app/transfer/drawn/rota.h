/* A rota as people draw it: people down, dates across, and in each cell a lab or a code for leave.
 */
#pragma once

#include "app/app.h"
#include "app/names.h"
#include "app/transfer/drawn/rota_grid.h"

typedef struct {
    const char *person;
    const char *lab; /* NULL for leave */
    Date date;
    RotaPart part;
    const char *source;
    int line;
} RotaEntry;

/* Starts as {0}, and lives in the run's arena. */
typedef struct {
    RotaEntry *items; /* each line's in the order of their dates */
    int count;
} DrawnRota;

/* Whether a file that is said to hold this table may be a rota. */
bool drawn_rota_may_hold(const Table *table);
bool drawn_rota_fits(const Sheet *sheet, Date today);
/* Its header and rows, for the rules about rows. It has no fields. */
SheetLayout drawn_rota_layout(GivenSheet *given, Date today, Arena *arena);
/* Adds its entries. Every bad cell becomes a problem of the import. */
bool drawn_rota_read(Import *import, Names *names, GivenSheet *given, DrawnRota *rota,
                     Error *error);
/* Inside the action: adds the leave that is not stored yet, and pins the work in its dated weeks.
 * The names of the tables that it writes are added to `written`. */
bool drawn_rota_write(const App *app, Import *import, const DrawnRota *rota, Index *written,
                      Error *error);
