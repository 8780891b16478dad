#include "solve/findings.h"

void findings_add(Findings *findings, Severity severity, int place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(&findings->arena, format, arguments);
    va_end(arguments);
    *APPEND(&findings->arena, findings->items, findings->count) = (Finding){severity, place, text};
}

void findings_advise(Findings *findings, int place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(&findings->arena, format, arguments);
    va_end(arguments);
    *APPEND(&findings->arena, findings->items, findings->count) =
        (Finding){FINDING_WARNING, place, text, .advice = true};
}

int findings_count(const Findings *findings, Severity severity) {
    int count = 0;
    for (int at = 0; at < findings->count; at++)
        count += findings->items[at].severity == severity;
    return count;
}

const Finding *findings_first(const Findings *findings, Severity severity) {
    for (int at = 0; at < findings->count; at++)
        if (findings->items[at].severity == severity)
            return &findings->items[at];
    return NULL;
}

bool findings_are_clean(const Findings *findings) {
    return findings_count(findings, FINDING_WARNING) == findings->count;
}

void findings_to_lines(const Findings *findings, Lines *broken, Lines *warnings) {
    for (int at = 0; at < findings->count; at++)
        lines_add(findings->items[at].severity == FINDING_WARNING ? warnings : broken, "%s",
                  findings->items[at].text);
}

void findings_free(Findings *findings) {
    arena_free(&findings->arena);
    *findings = (Findings){0};
}

bool findings_include(const Findings *findings, const char *text) {
    for (int at = 0; at < findings->count; at++)
        if (text_equal(findings->items[at].text, text))
            return true;
    return false;
}
