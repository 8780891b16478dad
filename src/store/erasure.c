#include "store/erasure.h"

#include "booking/booking.h"
#include "store/sql.h"

#include <ctype.h>

/* Stands for the day last seen, and is later than any. */
#define STILL_WAITING "'9999'"

/* A daily planner's list of patients. Its other tables follow a change of name. */
static bool lists_day_patients(const Table *table) {
    return table->confidential && table->dated && text_equal(table->fields->name, "patient") &&
           table->fields->type == FIELD_NAME;
}

bool patients_last_seen_before(Store *store, Date day, Lines *patients, Error *error) {
    Text sql = {0};
    text_add(&sql,
             "SELECT patient FROM (SELECT patient, iif(status = 'waitlist', " STILL_WAITING ", "
             "date(starts * 60, 'unixepoch')) AS seen FROM bookings "
             "JOIN published_places AS p ON p.id = place "
             "UNION ALL SELECT patient, " STILL_WAITING " FROM requests");
    for (const Table *const *table = store->tables; *table; table++)
        if (lists_day_patients(*table))
            text_format(&sql, " UNION ALL SELECT patient, date FROM %s", (*table)->name);
    text_add(&sql, ") WHERE patient NOT LIKE '" ERASED_PATIENT "%' GROUP BY patient COLLATE NOCASE "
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
    size_t longest;
} Secrets;

static char *lower_case(Arena *arena, const char *text) {
    char *copy = arena_copy(arena, text);
    for (char *letter = copy; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return copy;
}

#define IS_ERASED "patient COLLATE NOCASE IN (SELECT patient FROM temp.erased)"

static bool gather_secrets(Store *store, Secrets *secrets, Error *error) {
    Query query = sql_query(store,
                            "SELECT patient FROM temp.erased "
                            "UNION SELECT name FROM bookings WHERE name NOT NULL AND " IS_ERASED
                            " UNION SELECT name FROM requests WHERE name NOT NULL AND " IS_ERASED,
                            "");
    while (sql_next(&query)) {
        const char *word = lower_case(&secrets->arena, sql_text(&query, 0));
        index_put(&secrets->words, &secrets->arena, word, 0);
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
        return index_get(&secrets->words, lower + kept) == NONE
                   ? summary
                   : arena_format(arena, "%.*s" ERASED_PATIENT, kept, summary);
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
        run_counting(store, "DELETE FROM requests WHERE " IS_ERASED, records, error) &&
        run_counting(store,
                     "UPDATE bookings SET (patient, name, birth_date, phone, referrer) = "
                     "(NULL, NULL, NULL, NULL, NULL), moved_from = NULL, "
                     "status = iif(status = 'waitlist', 'cancelled', status) WHERE " IS_ERASED,
                     records, error);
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
    bool done = sql_script(store, "CREATE TEMP TABLE erased (patient TEXT COLLATE NOCASE)", error);
    for (int at = 0; done && at < patients->count; at++)
        done =
            sql_run(store, error, "INSERT INTO temp.erased VALUES (?)", "s", patients->items[at]);
    done = done && gather_secrets(store, &secrets, error) && clean_tables(store, records, error) &&
           clean_log(store, &secrets, records, error) &&
           sql_script(store, "DROP TABLE temp.erased", error);
    arena_free(&secrets.arena);
    return done;
}

bool store_scrub(Store *store, Error *error) {
    return sql_script(store, "VACUUM", error);
}
