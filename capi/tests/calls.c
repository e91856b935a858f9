/* Null pointers, short buffers, wrong kinds and flags: each has its status. */
#include "tests.h"

#include <pthread.h>

#define BAD(call) CHECK((call) == FROSTRIE_BAD_ARGUMENT)

static golden named(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s.frost", folder, subject = name);
  return load(path);
}

/* What a listing gave, as `key:start-end:distance` for each entry. */
static char given[1024];

static bool note(void *more, const frostrie_entry *entry) {
  const size_t len = strlen(given);
  snprintf(given + len, sizeof given - len, "%.*s:%zu-%zu:%zu ", (int)entry->key.len,
           entry->key.data, entry->start, entry->end, entry->distance);
  return more != NULL;
}

static bool gave(const char *expected) {
  const bool agrees = strcmp(given, expected) == 0;
  given[0] = '\0';
  return agrees;
}

/* Every function that takes a reader gives `status` for this one. */
static void refuses(const frostrie_reader *reader, frostrie_status status) {
  const frostrie_bytes key = {"a", 1};
  frostrie_cursor cursor;
  frostrie_value value;
  char buffer[8];
  size_t number;
  bool present;
  CHECK(!frostrie_contains(reader, "a", 1) && !frostrie_len(reader) &&
        !frostrie_max_key_len(reader));
  CHECK(frostrie_get(reader, "a", 1, &value) == status);
  CHECK(frostrie_get_many(reader, &key, 1, &present, NULL) == status);
  CHECK(frostrie_id(reader, "a", 1, &number) == status);
  CHECK(frostrie_key(reader, 0, buffer, 8, &number) == status);
  CHECK(frostrie_values(reader, "a", 1, buffer, 8, note, NULL) == status);
  CHECK(frostrie_prefixes(reader, "a", 1, note, NULL) == status);
  CHECK(frostrie_completions(reader, "a", 1, buffer, 8, note, NULL) == status);
  CHECK(frostrie_scan(reader, "a", 1, 0, note, NULL) == status);
  CHECK(frostrie_suggest(reader, "a", 1, 1, 0, note, NULL) == status);
  CHECK(frostrie_cursor_open(&cursor, reader) == status);
  CHECK(frostrie_cursor_step(&cursor, "a", 1) == FROSTRIE_NOT_OPEN);
}

static void test_opening(golden *set) {
  frostrie_reader reader = {0};
  frostrie_rules rules;
  frostrie_ngrams ngrams;
  refuses(NULL, FROSTRIE_BAD_ARGUMENT);
  refuses(&reader, FROSTRIE_NOT_OPEN);
  BAD(frostrie_verify(NULL));
  BAD(frostrie_open(NULL, set->blob, set->blob_len));
  BAD(frostrie_open(&reader, NULL, 1));
  BAD(frostrie_open(&reader, set->blob, SIZE_MAX));
  CHECK(frostrie_open(&reader, NULL, 0) == FROSTRIE_NOT_A_BLOB);
  OK(frostrie_open(&reader, set->blob, set->blob_len));
  CHECK(frostrie_open(&reader, set->blob, set->blob_len - 1) == FROSTRIE_TRUNCATED);
  refuses(&reader, FROSTRIE_NOT_OPEN);
  CHECK(frostrie_kind_of(&reader) == FROSTRIE_KIND_NONE && !frostrie_kind_of(NULL));
  CHECK(frostrie_rules_open(&rules, set->blob, set->blob_len) == FROSTRIE_WRONG_KIND);
  CHECK(frostrie_ngrams_open(&ngrams, set->blob, set->blob_len) == FROSTRIE_WRONG_KIND);
  CHECK(!frostrie_rules_columns(&rules) && !frostrie_ngrams_order(&ngrams));
  set->blob[4] += 100;
  CHECK(frostrie_open(&reader, set->blob, set->blob_len) == FROSTRIE_NEWER);
  for (int32_t status = FROSTRIE_OK; status <= FROSTRIE_INTERNAL; status++)
    CHECK(strcmp(frostrie_message(status), frostrie_message(-1)) != 0);
}

static void *look_up_often(void *reader) {
  for (int round = 0; round < 10000; round++)
    CHECK(frostrie_contains(reader, "dog", 3) && !frostrie_contains(reader, "do", 2));
  return NULL;
}

/* The keys are "", "cat", "dog", "hound" and "nothing". */
static void test_map(const golden *map) {
  const frostrie_bytes null_key = {NULL, 1};
  frostrie_reader original, reader;
  frostrie_cursor cursor;
  frostrie_value value;
  pthread_t thread;
  char buffer[3];
  size_t number;
  bool present;
  OK(frostrie_open(&original, map->blob, map->blob_len));
  reader = original;
  memset(&original, 0, sizeof original);
  CHECK(pthread_create(&thread, NULL, look_up_often, &reader) == 0);
  CHECK(look_up_often(&reader) == NULL && pthread_join(thread, NULL) == 0);

  CHECK(frostrie_contains(&reader, NULL, 0) && !frostrie_contains(&reader, NULL, 1));
  CHECK(frostrie_get(&reader, "ca", 2, &value) == FROSTRIE_ABSENT);
  BAD(frostrie_get(&reader, "cat", 3, NULL));
  BAD(frostrie_get_many(&reader, &null_key, 1, &present, NULL));
  BAD(frostrie_get_many(&reader, NULL, 1, &present, NULL));
  OK(frostrie_get_many(&reader, NULL, 0, NULL, NULL));
  BAD(frostrie_id(&reader, "cat", 3, NULL));
  BAD(frostrie_key(&reader, 1, NULL, 3, &number));
  BAD(frostrie_key(&reader, 1, buffer, 3, NULL));
  BAD(frostrie_prefixes(&reader, "cat", 3, NULL, NULL));
  CHECK(frostrie_key(&reader, 3, buffer, 3, &number) == FROSTRIE_SHORT_BUFFER && number >= 5);
  CHECK(frostrie_key(&reader, 99, buffer, 3, &number) == FROSTRIE_ABSENT);
  CHECK(frostrie_values(&reader, "cat", 3, buffer, 3, note, NULL) == FROSTRIE_WRONG_KIND);
  CHECK(frostrie_completions(&reader, "h", 1, buffer, 3, note, given) == FROSTRIE_SHORT_BUFFER);
  CHECK(frostrie_completions(&reader, "cat", 3, NULL, 0, note, given) == FROSTRIE_SHORT_BUFFER);
  CHECK(!frostrie_completions(&reader, "", 0, buffer, 3, note, NULL) && gave(":0-0:0 "));

  CHECK(!frostrie_scan(&reader, "dogcat cat", 10, 0, note, given) &&
        gave("dog:0-3:0 cat:3-6:0 cat:7-10:0 "));
  CHECK(!frostrie_scan(&reader, "dogcat CAT", 10, FROSTRIE_WORDS | FROSTRIE_FOLD, note, given) &&
        gave("cat:7-10:0 "));
  CHECK(
      !frostrie_scan(&reader, "dog\n\ncats", 9, FROSTRIE_WORDS | FROSTRIE_ANY_SPACE, note, given) &&
      gave("dog:0-3:0 "));
  BAD(frostrie_scan(&reader, "dog", 3, FROSTRIE_PREFIX, note, NULL));
  CHECK(!frostrie_suggest(&reader, "dgo", 3, 1, 0, note, given) && gave("dog:0-0:1 "));
  CHECK(!frostrie_suggest(&reader, "HOU", 3, 0, FROSTRIE_PREFIX | FROSTRIE_FOLD, note, given) &&
        gave("hound:0-0:0 "));
  BAD(frostrie_suggest(&reader, "dog", 3, 17, 0, note, NULL));
  CHECK(frostrie_suggest(&reader, "\xFF", 1, 1, 0, note, NULL) == FROSTRIE_NOT_TEXT);

  BAD(frostrie_cursor_open(NULL, &reader));
  BAD(frostrie_cursor_step(NULL, "c", 1));
  OK(frostrie_cursor_open(&cursor, &reader));
  CHECK(frostrie_cursor_children(&cursor, buffer, 1, &number) == FROSTRIE_SHORT_BUFFER &&
        number > 2);
  CHECK(frostrie_cursor_step(&cursor, "dot", 3) == FROSTRIE_ABSENT);
  OK(frostrie_cursor_step(&cursor, "dog", 3));
  BAD(frostrie_cursor_get(&cursor, NULL));
  CHECK(!frostrie_cursor_get(&cursor, &value) && are_equal(value.bytes, "hundur", 6));
  memset(&reader, 0, sizeof reader);
  CHECK(frostrie_cursor_get(&cursor, &value) == FROSTRIE_NOT_OPEN);
}

static void test_towns(const golden *map) {
  frostrie_reader reader;
  OK(frostrie_open(&reader, map->blob, map->blob_len));
  OK(frostrie_scan(&reader, "in New\r\nYork", 12, FROSTRIE_WORDS | FROSTRIE_ANY_SPACE, note,
                   given));
  CHECK(gave("New York:3-12:0 "));
  CHECK(!frostrie_suggest(&reader, "eNwakr", 6, 2, 0, note, given) && gave("Newark:0-0:2 "));
}

static void test_multimap(const golden *map) {
  const row *last = &map->rows[map->len - 1];
  frostrie_reader reader;
  char buffer[3]; /* Each value has four bytes. */
  OK(frostrie_open(&reader, map->blob, map->blob_len));
  CHECK(frostrie_values(&reader, BYTES(last->fields[0]), buffer, 3, note, given) ==
        FROSTRIE_SHORT_BUFFER);
  CHECK(frostrie_values(&reader, "no key", 6, buffer, 3, note, given) == FROSTRIE_ABSENT &&
        gave(""));
}

static void test_models(const golden *verbs, const golden *grams) {
  frostrie_reader reader;
  frostrie_rules rules;
  frostrie_ngrams ngrams;
  frostrie_value value;
  char buffer[5];
  size_t len;
  uint64_t count;
  OK(frostrie_open(&reader, verbs->blob, verbs->blob_len));
  refuses(&reader, FROSTRIE_WRONG_KIND);
  BAD(frostrie_rules_open(NULL, verbs->blob, verbs->blob_len));
  OK(frostrie_rules_open(&rules, verbs->blob, verbs->blob_len));
  CHECK(frostrie_rules_form(&rules, "walk", 4, 2, buffer, 5, &len) == FROSTRIE_SHORT_BUFFER);
  CHECK(len == strlen("walked"));
  BAD(frostrie_rules_form(&rules, "walk", 4, 4, buffer, 5, &len));
  BAD(frostrie_rules_form(NULL, "walk", 4, 1, buffer, 5, &len));
  CHECK(frostrie_rules_form(&rules, "\xFF", 1, 1, buffer, 5, &len) == FROSTRIE_NOT_TEXT);
  CHECK(frostrie_rules_get(&rules, "walk", 4, &value) == FROSTRIE_WRONG_KIND);

  OK(frostrie_open(&reader, grams->blob, grams->blob_len));
  refuses(&reader, FROSTRIE_WRONG_KIND);
  OK(frostrie_ngrams_open(&ngrams, grams->blob, grams->blob_len));
  BAD(frostrie_ngrams_count(NULL, grams->rows->fields, 1, &count));
  BAD(frostrie_ngrams_count(&ngrams, NULL, 1, &count));
  BAD(frostrie_ngrams_count(&ngrams, grams->rows->fields, 1, NULL));
  BAD(frostrie_ngrams_score(&ngrams, grams->rows->fields, 1, NULL));
  CHECK(frostrie_ngrams_count(&ngrams, NULL, 0, &count) == FROSTRIE_ABSENT);
}

void test_calls(const char *folder) {
  golden all[] = {named(folder, "v1/set-words"), named(folder, "v1/text-map"),
                  named(folder, "v2/multi-records"), named(folder, "v1/rules-cautious"),
                  named(folder, "v1/ngrams-louds")};
  golden towns = named(folder, "v3/reversed-towns");
  subject = "calls";
  test_towns(&towns);
  unload(&towns);
  test_opening(&all[0]);
  test_map(&all[1]);
  test_multimap(&all[2]);
  test_models(&all[3], &all[4]);
  for (size_t index = 0; index < sizeof all / sizeof *all; index++)
    unload(&all[index]);
}
