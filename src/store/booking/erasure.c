#include "store/booking/erasure.h"

#include "store/booking/patients.h"
#include "store/sql.h"

#include <ctype.h>
#include <wctype.h>

/* Stands for the day last seen, and is later than any. */
#define STILL_WAITING "'9999'"

/* A daily planner's list of patients. Its other tables follow a change of name. */
static bool lists_day_patients(const Table *table) {
    return table->confidential && table->dated && text_equal(table->fields->name, "patient") &&
           table->fields->type == FIELD_NAME;
}

bool patients_last_seen_before(Store *store, Date day, Lines *patients, Error *error) {
    if (!patients_define_key(store, error))
        return false;
    Text sql = {0};
    text_add(
        &sql,
        "SELECT patient FROM (SELECT t.patient, iif(status = 'waitlist' OR q.id NOT "
        "NULL, " STILL_WAITING ", "
        "coalesce(date(starts * 60, 'unixepoch'), asked_on, '')) AS seen FROM patients AS t "
        "LEFT JOIN referrals AS r ON r.patient = t.id LEFT JOIN requests AS q ON q.referral = r.id "
        "LEFT JOIN bookings AS b ON b.referral = r.id LEFT JOIN published_places AS p ON p.id = "
        "place");
    for (const Table *const *table = store->tables; *table; table++)
        if (lists_day_patients(*table))
            text_format(&sql, " UNION ALL SELECT patient, date FROM %s", (*table)->name);
    text_add(&sql, ") WHERE patient NOT LIKE '" ERASED_PATIENT "%' GROUP BY patient_key(patient) "
                   "HAVING max(seen) < ?");
    Query query = sql_query(store, text_string(&sql), "D", day);
    text_free(&sql);
    while (sql_next(&query))
        lines_add(patients, "%s", sql_text(&query, 0));
    return sql_finish(&query, error);
}

/* The ids and names to strike from the log, in lower case. */
typedef struct {
    Arena arena;
    Index words;
    Index ids; /* by patient_key */
    size_t longest;
} Secrets;

/* Of the same length, so that positions in it are positions in the text. */
static char *lower_case(Arena *arena, const char *text) {
    Text lower = {0};
    for (const char *next = text; *next;) {
        const char *start = next;
        text_add_character(&lower, towlower(text_next(&next)));
        if (lower.length != (size_t)(next - text)) {
            lower.length = (size_t)(start - text);
            text_add_bytes(&lower, start, (size_t)(next - start));
        }
    }
    return text_finish(&lower, arena);
}

#define ERASED_KEYS "(SELECT patient_key(patient) FROM temp.erased)"
#define IS_ERASED "patient_key(patient) IN " ERASED_KEYS
#define ERASED_PATIENTS "(SELECT id FROM patients WHERE folded IN " ERASED_KEYS ")"
#define ERASED_REFERRALS "(SELECT id FROM referrals WHERE patient IN " ERASED_PATIENTS ")"

/* An id that has since been given to somebody else is theirs. */
static bool add_former_ids(Store *store, Error *error) {
    Lines ids = {0};
    Query query = sql_query(
        store,
        "SELECT former_ids FROM patients WHERE former_ids NOT NULL AND id IN " ERASED_PATIENTS, "");
    while (sql_next(&query))
        lines_split(&ids, sql_text(&query, 0), "|");
    bool added = sql_finish(&query, error);
    for (int at = 0; added && at < ids.count; at++)
        added = sql_run(store, error,
                        "INSERT INTO temp.erased SELECT ?1 WHERE NOT EXISTS (SELECT 1 FROM "
                        "patients WHERE folded = patient_key(?1))",
                        "s", ids.items[at]);
    lines_free(&ids);
    return added;
}

static bool gather_secrets(Store *store, Secrets *secrets, Error *error) {
    Query query = sql_query(
        store,
        "SELECT patient, patient_key(patient) FROM temp.erased "
        "UNION SELECT patient, NULL FROM patients WHERE id IN " ERASED_PATIENTS
        " UNION SELECT name, NULL FROM patients WHERE name NOT NULL AND id IN " ERASED_PATIENTS
        " UNION SELECT code, NULL FROM referrals WHERE code NOT NULL AND id IN " ERASED_REFERRALS,
        "");
    while (sql_next(&query)) {
        const char *word = lower_case(&secrets->arena, sql_text(&query, 0));
        index_put(&secrets->words, &secrets->arena, word, 0);
        index_put(&secrets->ids, &secrets->arena, arena_copy(&secrets->arena, sql_text(&query, 1)),
                  0);
        secrets->longest = strlen(word) > secrets->longest ? strlen(word) : secrets->longest;
    }
    return sql_finish(&query, error);
}

static bool is_word_edge(const char *line, size_t at) {
    const unsigned char before = at ? (unsigned char)line[at - 1] : ' ',
                        after = (unsigned char)line[at];
    return !(isalnum(before) || before > 127) || !(isalnum(after) || after > 127);
}

/* The length of the longest secret that stands at `at` as whole words, or 0. */
static size_t secret_at(const Secrets *secrets, char *line, size_t at) {
    size_t found = 0;
    for (size_t end = at + 1; end <= at + secrets->longest && line[end - 1]; end++) {
        if (!is_word_edge(line, end))
            continue;
        const char next = line[end];
        line[end] = '\0';
        found = index_get(&secrets->words, line + at) == NONE ? found : end - at;
        line[end] = next;
    }
    return found;
}

/* A line that ends by naming its patient names nobody else, so that the id 12 leaves "booking 12"
 * and other patients' lines alone. */
static const char *strike(const Secrets *secrets, const char *summary, Arena *arena) {
    char *lower = lower_case(arena, summary);
    const char *named = strstr(lower, LOG_PATIENT_MARK);
    if (named) {
        const int kept = (int)((size_t)(named - lower) + strlen(LOG_PATIENT_MARK));
        const bool erased = index_get(&secrets->ids, patient_key(arena, summary + kept)) != NONE;
        return erased ? arena_format(arena, "%.*s" ERASED_PATIENT, kept, summary) : summary;
    }
    Text clean = {0};
    for (size_t at = 0; summary[at];) {
        const size_t length = is_word_edge(lower, at) ? secret_at(secrets, lower, at) : 0;
        if (length)
            text_add(&clean, ERASED_PATIENT);
        else
            text_add_bytes(&clean, summary + at, 1);
        at += length ? length : 1;
    }
    return text_finish(&clean, arena);
}

static bool clean_log(Store *store, const Secrets *secrets, int *records, Error *error) {
    Query query = sql_query(store, "SELECT id, summary FROM history WHERE confidential", "");
    bool cleaned = true;
    while (cleaned && sql_next(&query)) {
        Arena scratch = {0};
        const char *clean = strike(secrets, sql_text(&query, 1), &scratch);
        if (!text_equal(clean, sql_text(&query, 1))) {
            cleaned = sql_run(store, error, "UPDATE history SET summary = ? WHERE id = ?", "sl",
                              clean, sql_id(&query, 0));
            ++*records;
        }
        arena_free(&scratch);
    }
    return sql_finish(&query, error) && cleaned;
}

static bool run_counting(Store *store, const char *sql, int *records, Error *error) {
    const bool done = sql_run(store, error, sql, "");
    *records += done ? sqlite3_changes(store->db) : 0;
    return done;
}

static bool clean_tables(Store *store, int *records, Error *error) {
    bool done =
        run_counting(store, "DELETE FROM requests WHERE referral IN " ERASED_REFERRALS, records,
                     error) &&
        run_counting(store,
                     "UPDATE bookings SET moved_from = NULL, unannounced = 0, "
                     "status = iif(status = 'waitlist', 'cancelled', status) WHERE referral "
                     "IN " ERASED_REFERRALS,
                     records, error) &&
        sql_run(store, error,
                "UPDATE referrals SET (patient, code, referrer, repeat_months, follows, note) = "
                "(NULL, NULL, NULL, NULL, NULL, NULL) WHERE patient IN " ERASED_PATIENTS,
                "") &&
        run_counting(store, "DELETE FROM patients WHERE folded IN " ERASED_KEYS, records, error);
    for (const Table *const *table = store->tables; done && *table; table++)
        if (lists_day_patients(*table))
            done = run_counting(store,
                                label_format("UPDATE %s SET patient = '" ERASED_PATIENT
                                             " ' || id WHERE " IS_ERASED,
                                             (*table)->name)
                                    .text,
                                records, error);
    return done;
}

bool patients_erase(Store *store, const Lines *patients, int *records, Error *error) {
    Secrets secrets = {0};
    *records = 0;
    bool done = patients_define_key(store, error) &&
                sql_script(store, "CREATE TEMP TABLE erased (patient TEXT)", error);
    for (int at = 0; done && at < patients->count; at++)
        done =
            sql_run(store, error, "INSERT INTO temp.erased VALUES (?)", "s", patients->items[at]);
    done = done && add_former_ids(store, error) && gather_secrets(store, &secrets, error) &&
           clean_tables(store, records, error) && clean_log(store, &secrets, records, error) &&
           sql_script(store, "DROP TABLE temp.erased", error);
    arena_free(&secrets.arena);
    return done;
}

bool store_scrub(Store *store, Error *error) {
    return sql_script(store, "VACUUM", error);
}
