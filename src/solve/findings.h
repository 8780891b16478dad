/* What a checker has to say about data or a plan: the sentences that users read. */
#pragma once

#include "base/index.h"
#include "base/text.h"

#include <stdbool.h>

typedef enum {
    FINDING_BROKEN,  /* a limit is broken */
    FINDING_SHORT,   /* a minimum is missed */
    FINDING_WARNING, /* allowed, but worth knowing */
} Severity;

typedef struct {
    Severity severity;
    int place; /* the planner's number for the cell or block to mark, or NONE */
    const char *text;
    bool advice; /* a warning that nobody has to overrule before the plan is published */
} Finding;

/* Starts as {0}. */
typedef struct {
    Arena arena;
    Finding *items;
    int count;
} Findings;

PRINTF_LIKE(4, 5)
void findings_add(Findings *findings, Severity severity, int place, const char *format, ...);
PRINTF_LIKE(3, 4) void findings_advise(Findings *findings, int place, const char *format, ...);
int findings_count(const Findings *findings, Severity severity);
/* The first finding of this severity, or NULL. */
const Finding *findings_first(const Findings *findings, Severity severity);
/* Whether one of them says exactly this. */
bool findings_include(const Findings *findings, const char *text);
/* Nothing broken and nothing short. */
bool findings_are_clean(const Findings *findings);
/* What is broken or short goes to `broken`. */
void findings_to_lines(const Findings *findings, Lines *broken, Lines *warnings);
void findings_free(Findings *findings);
