#include "echo/papers/generate.h"

#include "base/number.h"
#include "base/random.h"
#include "data/common.h"

#include <math.h>

enum { FEWEST_LABS = 7, MOST_LABS = 11 }; /* in a hospital */

const Field echo_generate_options[] = {
    {"recipe", FIELD_CHOICE, .choices = CHOICES("network", "department"), .fallback = "network",
     .help =
         "The network paper's test data, or the department paper's case: 14 labs, 17 specialists, "
         "nine shifts and about 1,380 echoes asked for."},
    {"hospitals", FIELD_INTEGER, .min = 1, .max = 200, .fallback = "1",
     .help = "How many hospitals the network has."},
    {"labs", FIELD_INTEGER, .min = 1, .max = MOST_LABS, .optional = true,
     .empty_means = "7 to 11; a department 14", .help = "How many labs each hospital has."},
    /* Any more, and the largest network would pass the limit on a demand row. */
    {"demand", FIELD_NUMBER, .max = 8, .fallback = "1",
     .help = "A factor on all demand. The recipe's three levels are 1, 1.05 and 1.1."},
    {0},
};

typedef struct {
    double low, high;
} UniformRange;

/* Demand is per lab: of the hospital for inpatients, of the network for outpatients. */
typedef struct {
    UniformRange demand, share;
} GroupRecipe;

static const struct {
    const char *name;
    int value;
    int fastest, slowest;
    GroupRecipe inpatients, outpatients;
} types[] = {
    {"TTE", 6, 10, 20, {{11, 16}, {0.9, 0.95}}, {{49, 54}, {0.4, 0.45}}},
    {"Doppler", 10, 25, 40, {{24, 29}, {0.9, 0.95}}, {{36, 41}, {0.3, 0.35}}},
    {"Contrast", 12, 35, 50, {{0.15, 0.3}, {0.85, 0.9}}, {{0.45, 0.6}, {0.3, 0.35}}},
    {"Stress", 18, 40, 60, {{0.15, 0.3}, {0.85, 0.9}}, {{0.45, 0.6}, {0.3, 0.35}}},
    {"TEE", 22, 50, 65, {{1, 1.6}, {0.85, 0.9}}, {{1.6, 2.2}, {0.3, 0.35}}},
};

/* A lab's kind is what it has beyond the first three types. */
enum { WITH_STRESS = 1, WITH_TEE = 2, WITH_BOTH = WITH_STRESS | WITH_TEE };
static const double lab_kind_chances[] = {0.71, 0.15, 0.07, 0.07};

static const struct {
    const char *name;
    int type_count;
} roles[] = {{"resident", 1}, {"cardiologist", 2}, {"echocardiologist", COUNT(types)}};
static const double role_chances[] = {0.35, 0.35, 0.30};

typedef struct {
    int shift_count; /* mornings from Monday on, and the afternoons between them */
    int labs;        /* 0 if drawn */
    int morning_minutes, afternoon_minutes, minutes_spread;
    bool even_roles;       /* they take turns, since a draw of so few often lacks a skill */
    double demand;         /* as a share of the network paper's for each lab */
    double willing_chance; /* that someone can work a shift */
} EchoRecipe;

/* The department did 911 echoes a week, which was 66% of its demand. */
static const EchoRecipe recipes[] = {{11, 0, 210, 120, 90, false, 1, 0.8},
                                     {9, 14, 270, 180, 0, true, 0.732, 1}};

enum { EXTRA_SPECIALISTS = 3, MOST_SITES = 3 };

typedef struct {
    Dataset *data;
    Random random;
    const EchoRecipe *recipe;
    int hospital_count, lab_count, specialist_count;
} EchoGenerator;

static Label hospital_name(int hospital) {
    return label_format("H%d", hospital + 1);
}

static Label shift_name(int shift) {
    return label_format("%s %s", weekday_names[shift / 2], shift % 2 ? "PM" : "AM");
}

static int draw_kind(Random *random, const double *chances, int count) {
    double left = random_unit(random);
    int kind = 0;
    while (kind < count - 1 && left >= chances[kind])
        left -= chances[kind++];
    return kind;
}

static double draw_hundredths(Random *random, UniformRange range) {
    return round(100 * random_uniform(random, range.low, range.high)) / 100;
}

static void add_shifts_and_types(Dataset *data, int shifts) {
    for (int shift = 0; shift < shifts; shift++) {
        Record *row = dataset_add(data, "shifts");
        record_set(row, "shift", shift_name(shift).text);
        record_set(row, "day", weekday_names[shift / 2]);
        record_set(row, "start", shift % 2 ? "14:00" : "08:00");
    }
    for (int type = 0; type < COUNT(types); type++)
        record_set(dataset_add(data, "echo_types"), "echo_type", types[type].name);
}

static void add_lab(EchoGenerator *draw, int hospital, int number, int kind) {
    const Label name = label_format("%s-L%02d", hospital_name(hospital).text, number + 1);
    Record *row = dataset_add(draw->data, "labs");
    record_set(row, "lab", name.text);
    record_set(row, "hospital", hospital_name(hospital).text);
    record_set(row, "echo_types",
               label_format("TTE|Doppler|Contrast%s%s", kind & WITH_STRESS ? "|Stress" : "",
                            kind & WITH_TEE ? "|TEE" : "")
                   .text);
    for (int shift = 0; shift < draw->recipe->shift_count; shift++) {
        const int shortest =
            shift % 2 ? draw->recipe->afternoon_minutes : draw->recipe->morning_minutes;
        row = dataset_add(draw->data, "lab_hours");
        record_set(row, "lab", name.text);
        record_set(row, "shift", shift_name(shift).text);
        record_set_number(
            row, "minutes",
            random_between(&draw->random, shortest, shortest + draw->recipe->minutes_spread));
        record_set_number(row, "max_overtime_minutes", random_between(&draw->random, 0, 60));
    }
    draw->lab_count++;
}

/* Inpatients cannot travel, so the last lab gets whatever equipment the others lack. */
static void add_labs(EchoGenerator *draw, int hospital, int count) {
    int lacking = WITH_BOTH;
    for (int lab = 0; lab < count; lab++) {
        const int kind = draw_kind(&draw->random, lab_kind_chances, COUNT(lab_kind_chances));
        add_lab(draw, hospital, lab, lab == count - 1 ? kind | lacking : kind);
        lacking &= ~kind;
    }
}

static void add_preferences(EchoGenerator *draw, const char *specialist, int hospital) {
    for (int shift = 0; shift < draw->recipe->shift_count; shift++) {
        const bool willing = random_chance(&draw->random, draw->recipe->willing_chance);
        Record *row = dataset_add(draw->data, "preferences");
        record_set(row, "specialist", specialist);
        record_set(row, "shift", shift_name(shift).text);
        record_set(row, "hospital", hospital_name(hospital).text);
        record_set_number(row, "preference",
                          willing ? draw_hundredths(&draw->random, (UniformRange){0.1, 1}) : 0);
    }
}

/* The home hospital and up to two others, each with its preferences. */
static void add_sites(EchoGenerator *draw, Record *specialist, int home) {
    int others = random_below(&draw->random, int_min(MOST_SITES, draw->hospital_count));
    int candidates = draw->hospital_count - 1;
    Text names = {0};
    for (int hospital = 0; hospital < draw->hospital_count; hospital++) {
        if (hospital != home && random_below(&draw->random, candidates--) >= others)
            continue;
        others -= hospital != home;
        text_separate(&names, "|");
        text_add(&names, hospital_name(hospital).text);
        add_preferences(draw, record_text(specialist, "specialist"), hospital);
    }
    record_set(specialist, "hospitals", text_string(&names));
    text_free(&names);
}

static void add_specialist(EchoGenerator *draw, int home) {
    Random *random = &draw->random;
    const Label name = label_format("S%03d", ++draw->specialist_count);
    const int role = draw->recipe->even_roles
                         ? draw->specialist_count % COUNT(roles)
                         : draw_kind(random, role_chances, COUNT(role_chances));
    Record *row = dataset_add(draw->data, "specialists");
    record_set(row, "specialist", name.text);
    record_set(row, "role", roles[role].name);
    record_set_number(row, "min_hours", 15 * random_between(random, 4 * 16, 4 * 20));
    record_set_number(row, "max_hours", 15 * random_between(random, 4 * 26, 4 * 30));
    record_set_number(row, "max_overtime_hours", 15 * random_between(random, 0, 4 * 3));
    add_sites(draw, row, home);
    for (int type = 0; type < roles[role].type_count; type++) {
        row = dataset_add(draw->data, "skills");
        record_set(row, "specialist", name.text);
        record_set(row, "echo_type", types[type].name);
        record_set_number(row, "minutes",
                          random_between(random, types[type].fastest, types[type].slowest));
    }
}

static void add_demand(EchoGenerator *draw, int hospital, double scale) {
    for (int type = 0; type < COUNT(types); type++) {
        const GroupRecipe *recipe =
            hospital == NONE ? &types[type].outpatients : &types[type].inpatients;
        Record *row = dataset_add(draw->data, "demand");
        record_set(row, "echo_type", types[type].name);
        record_set(row, "patients", hospital == NONE ? OUTPATIENT : hospital_name(hospital).text);
        record_set_number(
            row, "count",
            round(scale * random_uniform(&draw->random, recipe->demand.low, recipe->demand.high)));
        record_set_number(row, "min_share", draw_hundredths(&draw->random, recipe->share));
        record_set_number(row, "value", types[type].value);
    }
}

void echo_generate(const Record *options, uint64_t seed, Dataset *data) {
    const EchoRecipe *recipe = &recipes[record_int(options, "recipe")];
    const double level = recipe->demand * record_number(options, "demand");
    EchoGenerator draw = {data, random_seeded(seed, 0), recipe,
                          .hospital_count = record_int(options, "hospitals")};
    add_shifts_and_types(data, recipe->shift_count);
    for (int hospital = 0; hospital < draw.hospital_count; hospital++) {
        int labs = record_int_or(options, "labs", recipe->labs);
        if (labs == 0)
            labs = random_between(&draw.random, FEWEST_LABS, MOST_LABS);
        record_set(dataset_add(data, "hospitals"), "hospital", hospital_name(hospital).text);
        add_labs(&draw, hospital, labs);
        for (int person = 0; person < labs + EXTRA_SPECIALISTS; person++)
            add_specialist(&draw, hospital);
        add_demand(&draw, hospital, level * labs);
    }
    add_demand(&draw, NONE, level * draw.lab_count);
}
