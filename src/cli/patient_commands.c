#include "app/booking/booking.h"
#include "app/booking/diary.h"
#include "app/booking/pages.h"
#include "app/booking/patients.h"
#include "cli/commands.h"
#include "cli/print.h"

#include <stdio.h>

static bool gives_corrections(const Record *options) {
    return record_has(options, "new_id") || record_has(options, "name") ||
           record_has(options, "phone") || record_has(options, "birth_date");
}

static bool correct(Call *call, const char *id) {
    Request given = request_from_record(&call->options);
    Patient patient;
    if (!patient_find(&call->app, id, &call->arena, &patient, &call->error))
        return false;
    patient_fill_request(&patient, &given);
    if (record_has(&call->options, "new_id"))
        given.patient = record_text(&call->options, "new_id");
    const Patient corrected = patient_of_request(&given);
    return patient_correct(&call->app, &patient, &corrected, &call->error);
}

static ExitStatus run_patient(Call *call) {
    const Record *options = &call->options;
    const char *id = call->operands[0];
    if (record_has(options, "merge_into")) {
        const char *into = record_text(options, "merge_into");
        if (gives_corrections(options))
            return MISUSE(call, "merge first, and then correct the record that remains");
        if (!patient_merge(&call->app, id, into, record_flag(options, "force"), &call->error))
            return EXIT_REFUSED;
        id = into;
    } else if (gives_corrections(options)) {
        if (!correct(call, id))
            return EXIT_REFUSED;
        if (record_has(options, "new_id"))
            id = record_text(options, "new_id");
    }
    Report report = {0};
    const bool found = patient_report(&call->app, id, &report, &call->error);
    if (found)
        print_report(&report, false);
    report_free(&report);
    return exit_unless(found);
}

static ExitStatus run_letters(Call *call) {
    Bookings untold;
    Report report = {0};
    int count;
    if (!diary_untold(&call->app, &call->arena, &untold, &call->error))
        return EXIT_REFUSED;
    if (!page_of_letters(&call->app, &untold, &report, &call->error)) {
        report_free(&report);
        return EXIT_REFUSED;
    }
    print_report(&report, record_flag(&call->options, "html"));
    if (!record_flag(&call->options, "told"))
        return EXIT_DONE;
    if (fflush(stdout) != 0 || ferror(stdout))
        return exit_unless(
            FAIL(&call->error, "The letters could not be written, so nobody was marked as told."));
    if (!bookings_mark_told(&call->app, &untold, &count, &call->error))
        return EXIT_REFUSED;
    print_notice("Marked %s as told.", label_count(count, "patient", "patients").text);
    return EXIT_DONE;
}

const Command patient_commands[] = {
    {"patient", "ID",
     "Shows a patient's record and referrals. Its options correct the record, or merge it into "
     "another.",
     "patient P1042 --phone '07700 900123'", 1, 1,
     .options =
         (const Field[]){
             PERSON_FIELDS,
             {"new_id", FIELD_NAME, .optional = true,
              .help = "The right id, if this one was mistyped."},
             {"merge_into", FIELD_NAME, .optional = true,
              .help = "The id of another record of the same person, which gets these referrals."},
             {"force", FIELD_FLAG, .fallback = "no",
              .help = "Merge although the names or dates of birth differ."},
             {0}},
     .run = run_patient},
    {"letters", "",
     "Prints a slip for each patient who is still to be told, after book-all or a repair.",
     "letters --html --told",
     .options = (const Field[]){HTML_OPTION,
                                {"told", FIELD_FLAG, .fallback = "no",
                                 .help = "Then mark them all as told."},
                                {0}},
     .run = run_letters},
    {0},
};
