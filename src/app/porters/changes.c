#include "app/porters/changes.h"

#include "porters/tables.h"

const char **porters_places_of_kind(const PorterProblem *problem, PlaceKind kind, Arena *arena) {
    const char **names = NEW(arena, const char *, problem->place_count + 1);
    for (int place = 0, count = 0; place < problem->place_count; place++)
        if (problem->places[place].kind == kind)
            names[count++] = problem->places[place].name;
    return names;
}

Field *porters_admission_fields(const PorterProblem *problem, int steps, Arena *arena) {
    Field *fields = NEW(arena, Field, ADMISSION_PATIENT_FIELDS + 2 * steps + 1);
    COPY(fields, inpatients_table.fields, ADMISSION_PATIENT_FIELDS);
    Field *ward = &fields[fields_find(fields, "ward")];
    *ward =
        (Field){ward->name, FIELD_CHOICE,
                .choices = porters_places_of_kind(problem, PLACE_WARD, arena), .help = ward->help};
    for (int step = 0; step < steps; step++) {
        Field *room = &fields[ADMISSION_PATIENT_FIELDS + 2 * step];
        room[0] =
            (Field){arena_format(arena, "room %d", step + 1),
                    FIELD_CHOICE,
                    .choices = porters_places_of_kind(problem, PLACE_ROOM, arena),
                    .optional = step > 0,
                    .empty_means = step > 0 ? "none" : NULL,
                    .help = "Where this treatment takes place. They are given in this order."};
        room[1] = (Field){arena_format(arena, "minutes %d", step + 1),
                          FIELD_MINUTES,
                          .min = 1,
                          .max = MINUTES_PER_DAY,
                          .optional = step > 0,
                          .help = "How long it takes."};
    }
    return fields;
}

/* Returns the name of the field at fault, or NULL. */
static const char *add_treatments(Date day, const Record *answers, Amendment *amendment,
                                  Error *error) {
    int step = 0;
    for (const Field *room = answers->fields + ADMISSION_PATIENT_FIELDS; room->name; room += 2) {
        const bool wanted = record_has(answers, room[0].name);
        if (wanted != record_has(answers, room[1].name)) {
            error_format(error, "A treatment needs both a room and its minutes.");
            return room[wanted].name;
        }
        if (wanted) {
            Record *row = amendment_add_row(amendment, &treatments_table, day);
            record_set(row, "patient", record_text(answers, "patient"));
            record_set_number(row, "step", ++step);
            record_set(row, "room", record_text(answers, room[0].name));
            record_set(row, "minutes", record_text(answers, room[1].name));
        }
    }
    return NULL;
}

bool porters_admit(const Workspace *space, const Record *answers, Amendment *amendment,
                   Error *error) {
    Record *patient = amendment_add_row(amendment, &inpatients_table, space->day);
    COPY(patient->cells, answers->cells, ADMISSION_PATIENT_FIELDS);
    amendment->at_fault = inpatients_table.check_row(answers, error);
    if (!amendment->at_fault)
        amendment->at_fault = add_treatments(space->day, answers, amendment, error);
    if (amendment->at_fault)
        return false;
    amendment->at_fault = "patient";
    amendment->summary = label_format("Added the inpatient %s", record_text(answers, "patient"));
    return true;
}

Amendment porters_absence(const Workspace *space, const Record *row) {
    const char *porter = record_text(row, "porter");
    const Record *before =
        rows_find(dataset_rows(space->data, "porter_absences"), "porter", porter);
    Amendment amendment = {
        .summary = label_format("Marked %s absent on %s", porter, date_label(space->day).text),
        .at_fault = "porter"};
    edits_add(&amendment.edits, &porter_absences_table, before, row)->id = before ? before->id : 0;
    return amendment;
}
