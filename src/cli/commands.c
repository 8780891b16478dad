#include "cli/commands.h"

const CommandList command_lists[] = {
    {screen_commands, "Commands for every planner"},
    {plan_commands},
    {roster_commands, "Commands for the echo roster"},
    {compare_commands},
    {bound_commands},
    {publish_commands, "Commands for published weeks"},
    {staff_commands},
    {booking_commands, "Commands for booking"},
    {patient_commands},
    {waits_commands},
    {porter_commands, "Commands for porters, radiology and clinics"},
    {day_commands},
    {clinic_commands},
    {data_commands, "Commands for data"},
    {0},
};

const Field global_options[] = {
    {"file", FIELD_TEXT, .optional = true, .placeholder = "FILE",
     .help = "The database (also -f). By default $ECHOPLAN_FILE, or else echoplan/echoplan.db "
             "under $XDG_DATA_HOME or ~/.local/share."},
    {"role", FIELD_CHOICE, .choices = role_names, .fallback = "chief",
     .help = "The chief does everything, a scheduler books patients, and staff only read."},
    {"user", FIELD_NAME, .optional = true,
     .help =
         "Who the log names, and whose actions undo takes back. By default the system account."},
    {"today", FIELD_DATE, .optional = true, .help = "Sets the clock to the start of this day."},
    {"ascii", FIELD_FLAG, .fallback = "no", .help = "Draws the screen with plain ASCII."},
    {"help", FIELD_FLAG, .fallback = "no", .help = "Explains the program or a command (also -h)."},
    {"version", FIELD_FLAG, .fallback = "no", .help = "Prints the version."},
    {0},
};

const Field *command_options(const Command *command, Arena *arena) {
    return fields_join(arena, command->options, command->more_options);
}
