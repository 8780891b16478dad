#include "app/transfer/import_state.h"

PRINTF_LIKE(3, 0)
static void add_message(Lines *lines, int limit, const char *format, va_list arguments) {
    if (lines->count < limit) {
        const char *message = arena_vformat(&lines->arena, format, arguments);
        *APPEND(&lines->arena, lines->items, lines->count) = message;
    }
}

void import_problem(Import *import, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_message(&import->problems, PROBLEM_LIMIT, format, arguments);
    va_end(arguments);
}

void import_warn(Import *import, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_message(&import->warnings, WARNING_LIMIT, format, arguments);
    va_end(arguments);
    if (import->warnings.count == WARNING_LIMIT)
        lines_add(&import->warnings, "Any further warnings are not listed.");
}

void import_begin_run(Import *import) {
    if (!import->has_run)
        import->file_problem_count = import->problems.count;
    import->has_run = true;
    Lines problems = {0};
    for (int at = 0; at < import->file_problem_count; at++)
        lines_add(&problems, "%s", import->problems.items[at]);
    lines_free(&import->problems);
    import->problems = problems;
    lines_free(&import->outcome);
    lines_free(&import->warnings);
    for (int at = 0; at < import->file_warnings.count; at++)
        import_warn(import, "%s", import->file_warnings.items[at]);
    arena_free(&import->run_arena);
    import->unknown = NULL;
    import->unknown_count = 0;
    import->ambiguous_date = NULL;
}

void import_free(Import *import) {
    arena_free(&import->run_arena);
    lines_free(&import->sources);
    lines_free(&import->file_warnings);
    lines_free(&import->problems);
    lines_free(&import->warnings);
    lines_free(&import->outcome);
    arena_free(&import->arena);
}
