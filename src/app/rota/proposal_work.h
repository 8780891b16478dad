/* What a proposal is worked out on, for the files of this folder. */
#pragma once

#include "app/rota/dated.h"
#include "app/rota/proposal.h"
#include "rota/clinic_weeks.h"
#include "store/timetables.h"

/* What is to be noted of one echo week, beside its shifts. */
typedef struct {
    PublishedWeek note;
    bool has_note;
    bool planned; /* all of it was judged by today's contracts */
    bool uses_draft;
} TouchedWeek;

typedef struct {
    const Table *table;
    Record row;
} NewRow;

typedef struct ProposalWork {
    Arena arena;
    const App *app;
    Proposal *proposal;
    long revision; /* of the store, when it was read */
    Published published;
    Date from, to; /* the days that are loaded */
    RotaData *data;
    Workspace *clinics;
    TouchedWeek *weeks;
    int week_count;
    NewRow *rows; /* of the set-up or the calendar, which the proposal depends on */
    int row_count;
    Lines substitutes;
    Lines shortfalls; /* what the weeks will miss */
    int short_weeks;
} ProposalWork;

/* Loads from the week of `from` to wherever patients could go, and at least to `to`. */
bool proposal_load(ProposalWork *work, Date from, Date to, Error *error);
void proposal_work_free(ProposalWork *work);
UsualClinics proposal_clinics(const ProposalWork *work);
/* Notes that a published week no longer follows the usual one. */
void proposal_amend_week(ProposalWork *work, Date first, bool planned);
/* Adds the minimums that the week's plan misses to the shortfalls, and returns whether there are
 * any. */
bool proposal_note_shortfalls(ProposalWork *work, const DatedWeek *week);
/* The same for a week as the timetable now has it. */
bool proposal_review_week(ProposalWork *work, Date first);

/* Each changes the timetable, and gives the report its title. */
bool propose_publish(ProposalWork *work, Error *error);
bool propose_repair(ProposalWork *work, Error *error);
bool propose_swap(ProposalWork *work, Error *error);
bool propose_change(ProposalWork *work, Error *error);
