/* Who may work a published assignment: the rules of echo/rules.h, applied to dates. */
#pragma once

#include "rota/layout.h"

typedef struct {
    int minutes, overtime;
} WeekLoad;

/* The person's echo assignments in the week of `day`, without the two given (which may be NULL). */
WeekLoad cover_week(const Timetable *timetable, const char *person, Date day,
                    const Assignment *except, const Assignment *also_except);
/* Another assignment of the person's, but not `given_up`, that conflicts with this one; or NULL. */
const Assignment *cover_clash(const Timetable *timetable, const EchoProblem *problem,
                              const char *person, const Assignment *assignment,
                              const Assignment *given_up);
/* Not on leave, on a duty or at work elsewhere. */
bool cover_is_free(const Timetable *timetable, const EchoProblem *problem, const char *person,
                   const Assignment *assignment, const Assignment *given_up, Error *why_not);
/* Whether the specialist could take the echo assignment, were they to give up another (or NULL). */
bool cover_allows(const Timetable *timetable, const EchoProblem *problem, int specialist,
                  const Assignment *assignment, const Assignment *given_up, Error *why_not);
double cover_preference(const EchoProblem *problem, int specialist, const Assignment *assignment);

/* A copy of the assignment with the specialist on it, and the mix laid out within their limits. */
Assignment cover_assign(const Timetable *timetable, const EchoProblem *problem, int specialist,
                        const Assignment *assignment, const Assignment *given_up, EchoMix mix,
                        Arena *arena);
/* A copy with nobody on it. */
Assignment cover_vacate(const Timetable *timetable, const EchoProblem *problem,
                        const Assignment *assignment, Arena *arena);
/* Whether the assignment's places keep within its lead's limits on echoes. */
bool cover_keeps_limits(const Timetable *timetable, const EchoProblem *problem,
                        const Assignment *assignment);
/* In every shift in which someone has changed: withdraws the places that have lost an assistant or
 * their supervisor, and lets go of the assistants whom no place needs. */
void cover_settle_teams(Timetable *timetable, const EchoProblem *problem);
