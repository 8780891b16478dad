/* lp_solve behind lp.h, and the model files as CBC reads them, against brute force. */
#include "../support.h"

#include "io/file.h"
#include "io/model_file.h"
#include "solve/lp.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum { COLUMNS = 5 };

static double draw_coefficient(Random *random, bool whole) {
    return random_chance(random, 0.3) ? 0 : random_between(random, -12, 20) / (whole ? 1.0 : 4.0);
}

/* Integer columns with small ranges, some below zero, and rows of every sense, some empty. */
static Model draw_model(uint64_t seed) {
    Random random = random_seeded(seed, 0);
    const bool whole = random_chance(&random, 0.5);
    Model model = {.maximises = random_chance(&random, 0.5)};
    model.constant = draw_coefficient(&random, whole);
    for (int at = 0; at < COLUMNS; at++) {
        const int lower = random_chance(&random, 0.6) ? 0 : random_between(&random, -3, 1);
        const int upper = lower + random_below(&random, 5);
        model_add_column(&model, COLUMN_INTEGER, lower, upper, draw_coefficient(&random, whole),
                         "x%d", at);
    }
    for (int rows = random_below(&random, 5); rows > 0; rows--) {
        const RowSense sense = (RowSense)(random_below(&random, 7) / 3);
        model_add_row(&model, sense, random_between(&random, -4, 12), "row%d", rows);
        for (int terms = random_below(&random, 9); terms > 0; terms--) {
            const int column = random_below(&random, COLUMNS);
            model_add_term(&model, column, draw_coefficient(&random, whole));
        }
    }
    return model;
}

static bool keeps_rows(const Model *model, const int *values) {
    for (const ModelRow *row = model->rows; row < model->rows + model->row_count; row++) {
        double sum = 0;
        for (int at = row->first_term; at < row->first_term + row->term_count; at++)
            sum += model->terms[at].coefficient * values[model->terms[at].column];
        if ((row->sense != ROW_AT_LEAST && sum > row->limit) ||
            (row->sense != ROW_AT_MOST && sum < row->limit))
            return false;
    }
    return true;
}

/* NaN if there is no solution. */
static double brute_force(const Model *model, int *values, int column) {
    if (column == COLUMNS)
        return keeps_rows(model, values) ? model->constant : NAN;
    const ModelColumn *chosen = &model->columns[column];
    double best = NAN;
    for (values[column] = (int)chosen->lower; values[column] <= chosen->upper; values[column]++)
        best = (model->maximises ? fmax : fmin)(best, chosen->objective * values[column] +
                                                          brute_force(model, values, column + 1));
    return best;
}

TEST(small_models_agree_with_brute_force) {
    int solvable = 0, values[COLUMNS];
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Model model = draw_model(seed);
        const double best = brute_force(&model, values, 0);
        const LpSettings settings = {.primal = seed % 2, .in_order = seed / 2 % 2};
        const LpResult result = lp_solve_model(&model, &settings, &model.arena);
        assert_int_equal(result.status, isnan(best) ? LP_INFEASIBLE : LP_OPTIMAL);
        if (!isnan(best))
            assert_near(result.objective, best);
        solvable += !isnan(best);
        model_free(&model);
    }
    assert_in_range(solvable, 1000, 2500);
}

/* The most of 3a + 2b - c with a + b <= 4.5, a <= 3, and c, free of bounds, at least -2. */
static Model mixed_model(void) {
    Model model = {.maximises = true, .constant = 10};
    const int a = model_add_column(&model, COLUMN_REAL, -INFINITY, 3, 3, "a");
    const int b = model_add_column(&model, COLUMN_INTEGER, 0, INFINITY, 2, "b");
    const int c = model_add_column(&model, COLUMN_REAL, -INFINITY, INFINITY, -1, "c");
    model_add_row(&model, ROW_AT_MOST, 4.5, "sum");
    model_add_term(&model, a, 1);
    model_add_term(&model, b, 1);
    model_add_row(&model, ROW_AT_LEAST, -2, "floor");
    model_add_term(&model, c, 1);
    return model;
}

TEST(a_relaxation_has_duals) {
    Model model = mixed_model();
    const LpResult whole = lp_solve_model(&model, &(LpSettings){0}, &model.arena);
    assert_near(whole.objective, 23.5);
    assert_null(whole.duals);
    const LpResult relaxed = lp_solve_model(&model, &(LpSettings){.relaxed = true}, &model.arena);
    assert_near(relaxed.objective, 24);
    assert_non_null(relaxed.duals);
    assert_near(relaxed.duals[0], 2);
    assert_near(relaxed.duals[1], -1);
    model_free(&model);
}

TEST(unbounded_and_contradictory_columns_have_no_optimum) {
    Model model = mixed_model();
    const int added = model_add_column(&model, COLUMN_REAL, 0, INFINITY, 1, "endless");
    assert_int_equal(lp_solve_model(&model, &(LpSettings){0}, &model.arena).status, LP_UNSOLVED);
    model.columns[added].upper = -1;
    assert_int_equal(lp_solve_model(&model, &(LpSettings){0}, &model.arena).status, LP_INFEASIBLE);
    model_free(&model);
}

static void count_solution(const double *values, void *count) {
    assert_true(values[0] == 0 || values[0] == 1);
    ++*(int *)count;
}

TEST(a_stopped_search_keeps_its_solutions_and_proves_nothing) {
    /* Even weights under an odd limit: only a search of every branch could prove the optimum. */
    Model model = {.maximises = true};
    model_add_row(&model, ROW_AT_MOST, 2001, "weight");
    for (int at = 0; at < 40; at++) {
        const double weight = 100 + 2 * at;
        model_add_term(
            &model, model_add_column(&model, COLUMN_INTEGER, 0, 1, weight + at * 1e-4, "x%d", at),
            weight);
    }
    int heard = 0;
    const LpSettings settings = {
        .node_limit = 300, .on_solution = count_solution, .context = &heard};
    const LpResult result = lp_solve_model(&model, &settings, &model.arena);
    assert_int_equal(result.status, LP_FEASIBLE);
    assert_true(heard > 1 && result.objective > 1800 && result.objective < 2001);
    assert_int_equal(lp_solve_model(&model, &(LpSettings){.first_only = true}, &model.arena).status,
                     LP_FEASIBLE);
    model_free(&model);
}

/* NaN if CBC finds no solution. */
static double ask_cbc(const Model *model, bool mps) {
    Label path = label_format("%s/modelXXXXXX.%s", P_tmpdir, mps ? "mps" : "lp");
    close(mkstemps(path.text, mps ? 4 : 3));
    Text text = {0};
    Error error;
    (mps ? model_to_mps : model_to_lp)(model, &text);
    assert_true(file_write(path.text, &text, false, &error));
    text_free(&text);

    FILE *answer = popen(label_format("cbc %s solve", path.text).text, "r");
    assert_non_null(answer);
    const char *heading = "Objective value:";
    double objective = NAN;
    for (char line[200]; fgets(line, sizeof line, answer);) {
        assert_null(strstr(line, "not valid"));
        if (strncmp(line, heading, strlen(heading)) == 0)
            objective = strtod(line + strlen(heading), NULL);
    }
    pclose(answer);
    unlink(path.text);
    return mps && model->maximises ? -objective : objective;
}

TEST(cbc_reads_both_formats) {
    if (system("command -v cbc >/dev/null") != 0)
        skip();
    for (uint64_t seed = 0; seed <= 20; seed++) {
        int values[COLUMNS];
        Model model = seed ? draw_model(seed) : mixed_model();
        const double best = seed ? brute_force(&model, values, 0) : 23.5;
        for (int mps = 0; mps <= 1; mps++) {
            const double found = ask_cbc(&model, mps);
            assert_int_equal(isnan(found) != 0, isnan(best) != 0);
            if (!isnan(best))
                assert_near(found, best);
        }
        model_free(&model);
    }
}

RUN_TESTS(cmocka_unit_test(small_models_agree_with_brute_force),
          cmocka_unit_test(a_relaxation_has_duals),
          cmocka_unit_test(unbounded_and_contradictory_columns_have_no_optimum),
          cmocka_unit_test(a_stopped_search_keeps_its_solutions_and_proves_nothing),
          cmocka_unit_test(cbc_reads_both_formats))
