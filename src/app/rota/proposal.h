/* Changes to published weeks: publishing, repairing, swapping and changing a list. Each is first
 * worked out as a proposal that changes nothing, and stored only when that is accepted. */
#pragma once

#include "app/app.h"
#include "io/report.h"

typedef enum { PROPOSE_PUBLISH, PROPOSE_REPAIR, PROPOSE_SWAP, PROPOSE_CHANGE } ProposalKind;

/* The options of each kind. */
extern const Field publish_fields[], repair_fields[], swap_fields[], change_fields[];

/* Fill in the first two and zero the rest. */
typedef struct {
    ProposalKind kind;
    const Record *options;
    Report report;      /* each changed shift, and each patient who must move */
    Label summary;      /* of the change once it is made, or why there is none */
    Lines doubts;       /* minimums that are missed, and pins that override a contract */
    bool changes;       /* there is something to accept */
    bool needs_consent; /* it must not be accepted unseen */
    uint64_t digest;    /* of the report */
    Date first_week;    /* of those that are to be published */
    int unplanned;      /* how many of those need planning first */
    struct ProposalWork *work;
} Proposal;

bool proposal_make(const App *app, Proposal *proposal, Error *error);
/* Fails if it would no longer come out as proposed. It is one action, unless that would keep
 * schedulers waiting: many weeks of a large network are stored a few at a time. */
bool proposal_accept(const App *app, const Proposal *proposal, Error *error);
void proposal_free(Proposal *proposal);
