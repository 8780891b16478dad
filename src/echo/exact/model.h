/* The echo week as an integer programme: who staffs each slot, and one count per slot, specialist
 * and echo type. Whether an echo is an inpatient's is settled per hospital, or per day there, not
 * per slot. */
#pragma once

#include "echo/check.h"
#include "solve/job.h"

/* {0} is the joint model, in which every minimum must be met. */
typedef struct {
    const int *roster; /* by slot: if given, who leads it is not a choice */
    bool bends;        /* minimums may be missed at no cost; see EchoModel.shortfall */
    Job *job;          /* if given, building ends early when this job should stop */
} EchoModelOptions;

/* The columns of one specialist in one role of one slot. */
typedef struct {
    int slot, specialist, role;
    int staffs, overtime;
    int *echoes; /* by type; NONE where there can be none; NULL for an assistant */
} EchoPosting;

/* What the columns of a Model stand for. Its arrays live in that model's arena. */
typedef struct {
    EchoPosting *postings; /* in order of slot */
    int posting_count;
    int *served;                     /* by hospital, type, day and group; NONE where unused */
    int shortfall[SHORTFALL_LEVELS]; /* each level's sum; NONE where nothing can be missed */
    bool complete;                   /* false if the job stopped the building */
} EchoModel;

/* Both fill an empty model, whose objective is the plan's value. The first has no options. */
void echo_build_model(const EchoProblem *problem, Model *model);
EchoModel echo_formulate(const EchoProblem *problem, const EchoModelOptions *options, Model *model);
/* Overwrites the plan with a solution: one value per column. */
void echo_read_solution(const EchoProblem *problem, const EchoModel *layout, const double *values,
                        EchoPlan *plan);
