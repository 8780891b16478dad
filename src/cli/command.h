/* The one description of a command, which drives parsing, --help and the manual. */
#pragma once

#include "app/app.h"
#include "solve/planner.h"

typedef enum { EXIT_DONE, EXIT_REFUSED, EXIT_USAGE, EXIT_NO_VALID_PLAN } ExitStatus;

typedef bool (*ScreenRunner)(App *app, ScreenSettings *settings, Error *error);

/* One run of a command. */
typedef struct {
    Arena arena;
    App app;
    const char *file;
    Record globals, options;
    char *const *operands;
    int operand_count;
    const Planner *planner; /* for commands whose first operand is one */
    double began;
    bool utf8;
    ScreenRunner run_screen;
    Error error; /* printed if the command ends with EXIT_REFUSED or EXIT_USAGE */
} Call;

typedef enum {
    DATABASE_EXISTING,
    DATABASE_CREATED, /* if it is missing */
    DATABASE_LATER,   /* the command calls call_open itself, or needs none */
} DatabaseUse;

enum { ANY_NUMBER = INT_MAX };

/* Arrays of commands end with {0}. */
typedef struct {
    const char *name;
    const char *operands; /* as in the usage line: "PLANNER FILE" */
    const char *help;
    const char *example; /* the arguments after "echoplan" */
    int least_operands, most_operands;
    DatabaseUse database;
    const Field *options; /* may be NULL; references among them are matched before `run` */
    /* Set for a command whose first operand is a planner: the options that this planner adds. */
    const Field *(*planner_options)(const Planner *planner, Arena *arena);
    bool takes_page; /* its first operand is a page, which adds its options */
    ExitStatus (*run)(Call *call);
    /* After `options`, where those are shared with a form; may be NULL. */
    const Field *more_options;
} Command;

typedef struct {
    const Command *commands;
    const char *heading; /* in --help; NULL continues the list before */
} CommandList;

/* Ends with {0}. */
extern const CommandList command_lists[];
extern const Command screen_command;
extern const Field global_options[];

const Field *command_options(const Command *command, Arena *arena);
Identity call_identity(const Call *call);
bool call_open(Call *call, OpenMode mode);
/* As FAIL, for a command that was called wrongly. */
#define MISUSE(call, ...) (error_format(&(call)->error, __VA_ARGS__), EXIT_USAGE)
/* Shorthand for `return done ? EXIT_DONE : EXIT_REFUSED`. */
static inline ExitStatus exit_unless(bool done) {
    return done ? EXIT_DONE : EXIT_REFUSED;
}
