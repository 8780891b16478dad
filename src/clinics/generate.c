#include "clinics/generate.h"

#include "base/number.h"
#include "base/random.h"
#include "clinics/problem.h"
#include "clinics/weights.h"

#include <math.h>

const Field clinics_generate_options[] = {
    {"class", FIELD_CHOICE, .choices = CHOICES("A", "B", "C"), .fallback = "A",
     .help = "The paper's sizes. A: 5 clinics, 15 to 50 physicians. B: 10 clinics, 60 to 100. C: "
             "13 clinics, 133."},
    {"physicians", FIELD_INTEGER, .optional = true, .min = 1, .max = PHYSICIAN_LIMIT,
     .empty_means = "by class", .help = "The number of physicians."},
    {"clinics", FIELD_INTEGER, .optional = true, .min = 1, .max = CLINIC_LIMIT,
     .empty_means = "by class", .help = "The number of clinics; at most one per physician."},
    {"clusters", FIELD_INTEGER, .optional = true, .max = CLUSTER_LIMIT, .empty_means = "by class",
     .help = "The number of clusters."},
    {"days", FIELD_INTEGER, .min = 1, .max = DAYS_PER_WEEK, .fallback = "5",
     .help = "The days with shifts, from Monday on."},
    {"shifts_per_day", FIELD_INTEGER, .min = 1, .max = 9, .fallback = "2",
     .help = "The shifts of each day."},
    {"spare", FIELD_SHARE, .max = 1, .fallback = "0",
     .help = "Rooms and seats beyond the paper's, which are the fewest that could do."},
    {"weights", FIELD_CHOICE, .choices = preset_names, .fallback = "equal",
     .help = "The goals' weights: all 1, or from the paper's pairwise comparisons."},
    {0},
};

/* The paper does not publish these. */
static const double DEMAND_SPREAD = 0.15, PREFERRED_SHARE = 0.3;
enum { FEWEST_PATIENTS = 6, MOST_PATIENTS = 14, PATIENT_SPREAD = 3, MOST_CONTRACT = 4 };

typedef struct {
    int fewest_physicians, most_physicians, clinics, clusters;
} SizeClass;

static const SizeClass classes[] = {{15, 50, 5, 3}, {60, 100, 10, 5}, {133, 133, 13, 5}};

typedef struct {
    Dataset *data;
    Random random;
    int days, daily_shifts;
    int physicians; /* so far */
    int patients;
    double assignments; /* that the patients take, at each clinic's mean pace */
    int *rounds;        /* by clinic: the shifts it needs if all its physicians work each */
} ClinicGenerator;

static Label shift_name(const ClinicGenerator *draw, int day, int shift) {
    if (draw->daily_shifts == 2)
        return label_format("%s %s", weekday_names[day], shift ? "PM" : "AM");
    return label_format("%s %d", weekday_names[day], shift + 1);
}

static Label clinic_name(int clinic) {
    return label_format("Clinic %02d", clinic + 1);
}

static void add_shifts(const ClinicGenerator *draw) {
    const int opening = 8 * 60, spacing = 12 * 60 / draw->daily_shifts;
    for (int day = 0; day < draw->days; day++) {
        for (int shift = 0; shift < draw->daily_shifts; shift++) {
            Record *row = dataset_add(draw->data, "clinic_shifts");
            record_set(row, "shift", shift_name(draw, day, shift).text);
            record_set_number(row, "day", day);
            record_set_number(row, "start", opening + shift * spacing);
            record_set_number(row, "minutes", int_min(240, spacing));
        }
    }
}

static void add_wishes(ClinicGenerator *draw, const char *physician) {
    int days[] = {0, 1, 2, 3, 4, 5, 6};
    random_shuffle(&draw->random, days, draw->days);
    const int days_off = random_between(&draw->random, 0, 2 * draw->days / 5);
    for (int day = 0; day < draw->days; day++) {
        const bool off = days[day] < days_off;
        for (int shift = 0; shift < draw->daily_shifts; shift++) {
            if (!off && !random_chance(&draw->random, PREFERRED_SHARE))
                continue;
            Record *row = dataset_add(draw->data, "wishes");
            record_set(row, "physician", physician);
            record_set(row, "shift", shift_name(draw, day, shift).text);
            record_set(row, "wish", off ? "off" : "prefer");
        }
    }
}

static void add_clinic(ClinicGenerator *draw, int clinic, int physicians) {
    Random *random = &draw->random;
    const int pace = random_between(random, FEWEST_PATIENTS, MOST_PATIENTS);
    const int most_contract = int_clamp(draw->days * draw->daily_shifts / 2, 1, MOST_CONTRACT);
    int together = 0, contracted = 0;
    for (int member = 0; member < physicians; member++) {
        const int patients = pace + random_between(random, -PATIENT_SPREAD, PATIENT_SPREAD);
        const int contract = random_between(random, 1, most_contract);
        const Label name = label_format("D%03d", ++draw->physicians);
        Record *row = dataset_add(draw->data, "physicians");
        record_set(row, "physician", name.text);
        record_set(row, "clinic", clinic_name(clinic).text);
        record_set_number(row, "patients_per_shift", patients);
        record_set_number(row, "contract_shifts", contract);
        record_set_number(row, "tokens", random_between(random, 0, contract));
        add_wishes(draw, name.text);
        together += patients;
        contracted += patients * contract;
    }
    const int patients =
        (int)lround(contracted * random_uniform(random, 1 - DEMAND_SPREAD, 1 + DEMAND_SPREAD));
    Record *row = dataset_add(draw->data, "clinics");
    record_set(row, "clinic", clinic_name(clinic).text);
    record_set_number(row, "weekly_patients", patients);
    draw->patients += patients;
    draw->assignments += (double)patients * physicians / together;
    draw->rounds[clinic] = int_divide_up(patients, int_max(1, together));
}

/* Every clinic has three physicians, where there are enough, and the others join at random. */
static void add_clinics(ClinicGenerator *draw, int clinics, int physicians) {
    const int least = int_min(3, physicians / clinics);
    int *more = NEW(&draw->data->arena, int, clinics);
    for (int left = physicians - least * clinics; left > 0; left--)
        more[random_below(&draw->random, clinics)]++;
    for (int clinic = 0; clinic < clinics; clinic++)
        add_clinic(draw, clinic, least + more[clinic]);
}

static void add_clusters(ClinicGenerator *draw, int clusters, int clinics) {
    int *order = index_new_sequence(&draw->data->arena, clinics);
    for (int cluster = 0; cluster < clusters && clinics > 1; cluster++) {
        const int size = random_between(&draw->random, 2, int_min(3, clinics));
        int most = draw->days * draw->daily_shifts;
        Text members = {0};
        random_shuffle(&draw->random, order, clinics);
        for (int member = 0; member < size; member++) {
            text_separate(&members, "|");
            text_add(&members, clinic_name(order[member]).text);
            most = int_min(most, draw->rounds[order[member]]);
        }
        Record *row = dataset_add(draw->data, "clusters");
        record_set(row, "cluster", label_format("Cluster %d", cluster + 1).text);
        record_set(row, "clinics", text_string(&members));
        record_set_number(row, "min_shifts", random_between(&draw->random, 0, most));
        text_free(&members);
    }
}

void clinics_generate(const Record *options, uint64_t seed, Dataset *data) {
    const SizeClass *size = &classes[record_int(options, "class")];
    ClinicGenerator draw = {data, random_seeded(seed, 0), record_int(options, "days"),
                            record_int(options, "shifts_per_day")};
    const int physicians =
        record_int_or(options, "physicians",
                      random_between(&draw.random, size->fewest_physicians, size->most_physicians));
    const int clinics = int_min(physicians, record_int_or(options, "clinics", size->clinics));
    draw.rounds = NEW(&data->arena, int, clinics);
    add_shifts(&draw);
    add_clinics(&draw, clinics, physicians);
    add_clusters(&draw, record_int_or(options, "clusters", size->clusters), clinics);

    const double share = (1 + record_number(options, "spare")) / (draw.days * draw.daily_shifts);
    const double rounding = 1e-9;
    record_set_number(&data->settings, "exam_rooms", ceil(draw.assignments * share - rounding));
    record_set_number(&data->settings, "waiting_room_seats",
                      ceil(draw.patients * share - rounding));
    if (record_int(options, "weights") == PRESET_PAPER) {
        const Comparisons answers = comparisons_preset(PRESET_PAPER);
        const Weighing weighing = comparisons_weigh(&answers);
        weighing_apply(&weighing, &data->settings);
    }
}
