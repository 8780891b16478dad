#include "app/porters/echoes.h"
#include "cli/commands.h"
#include "cli/print.h"

static ExitStatus run_escort(Call *call) {
    const Record *options = &call->options;
    EchoTransfer transfer = {app_day(&call->app, options),
                             .ward =
                                 record_has(options, "ward") ? record_text(options, "ward") : NULL};
    const bool done = porter_echoes_transfer(&call->app, &transfer, false, &call->error);
    if (done) {
        const bool changed = transfer.added + transfer.changed + transfer.removed > 0;
        const Label advice = label_format(" Plan for them with `echoplan solve porters%s%s`.",
                                          record_has(options, "date") ? " --date " : "",
                                          record_text(options, "date"));
        print_line("%s%s", porter_echoes_summary(&transfer).text, changed ? advice.text : "");
        for (int at = 0; at < transfer.left_out.count; at++)
            print_notice("Warning: %s", transfer.left_out.items[at]);
        if (transfer.wardless.count)
            print_notice(
                "Add them to the table of inpatients, or give --ward, and run this again.");
    }
    porter_echoes_free(&transfer);
    return exit_unless(done);
}

const Command porter_commands[] = {
    {"escort", "",
     "Brings booked inpatient echoes into the porter day. They become fixed treatments, so that "
     "porters get the patients to the lab on time. Run it again after bookings have changed.",
     "escort --ward 'Ash Ward'",
     .options = (const Field[]){DATE_OPTION,
                                {"ward", FIELD_REFERENCE, .references = "places", .optional = true,
                                 .empty_means = "leave them out",
                                 .help = "The ward of patients who are in no porter day so far."},
                                {0}},
     .run = run_escort},
    {0},
};
