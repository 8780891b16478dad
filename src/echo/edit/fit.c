#include "echo/edit/fit.h"

#include "echo/auto/search.h"
#include "echo/edit/recount.h"

void echo_fit_plan(const EchoProblem *problem, EchoPlan *plan) {
    Arena scratch = {0};
    const SearchSpace *space = space_new(problem, NULL, NULL, &scratch);
    EchoSearch *search = search_new(space, &(SoftGoals){0}, &scratch);
    search_load(search, plan);
    search_export(search, plan);
    arena_free(&scratch);
    echo_recount(problem, plan);
}
