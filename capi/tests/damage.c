/* No damage makes a function crash, hang or panic, and frostrie_verify sees all of it. */
#include "tests.h"

#define ENDS(call) CHECK((call) != FROSTRIE_INTERNAL)

enum { TRIALS = 150, HEADER = 64, CAPACITY = 24, MOST_ENTRIES = 40 };

static size_t random_below(size_t bound) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (size_t)(state >> 33) % bound;
}

/* Reads all that the entry points to, under the sanitizer's eye. */
static bool touch(void *seen, const frostrie_entry *entry) {
  free(copy_of(BYTES(entry->key)));
  free(copy_of(BYTES(entry->value.bytes)));
  return ++*(size_t *)seen % MOST_ENTRIES != 0;
}

static void ask_all(const char *blob, size_t blob_len, const row *query) {
  const frostrie_bytes key = query->fields[0];
  const size_t words = query->len > 1 ? query->len - 1 : 1;
  frostrie_reader reader;
  frostrie_cursor cursor;
  frostrie_rules rules;
  frostrie_ngrams ngrams;
  frostrie_entry entry = {.key = key, .value.bytes = key};
  char buffer[CAPACITY];
  size_t seen = 0, number;
  uint64_t count;
  double score;
  bool present;
  ENDS(frostrie_open(&reader, blob, blob_len));
  CHECK(frostrie_verify(&reader) != FROSTRIE_OK);
  ENDS(frostrie_verify(&reader));
  frostrie_contains(&reader, BYTES(key));
  ENDS(frostrie_get(&reader, BYTES(key), &entry.value));
  touch(&seen, &entry);
  ENDS(frostrie_get_many(&reader, &key, 1, &present, &entry.value));
  ENDS(frostrie_id(&reader, BYTES(key), &number));
  ENDS(frostrie_key(&reader, random_below(100), buffer, CAPACITY, &number));
  ENDS(frostrie_values(&reader, BYTES(key), buffer, CAPACITY, touch, &seen));
  ENDS(frostrie_copy_value(&reader, BYTES(key), buffer, CAPACITY, &number));
  ENDS(frostrie_prefixes(&reader, BYTES(key), touch, &seen));
  ENDS(frostrie_completions(&reader, key.data, key.len / 2, buffer, CAPACITY, touch, &seen));
  ENDS(frostrie_scan(&reader, BYTES(key), (uint32_t)random_below(8), touch, &seen));
  ENDS(frostrie_scan(&reader, BYTES(key), FROSTRIE_ANY_SPACE, touch, &seen));
  ENDS(frostrie_suggest(&reader, BYTES(key), 1, 4 * (uint32_t)random_below(4), touch, &seen));
  ENDS(frostrie_cursor_open(&cursor, &reader));
  ENDS(frostrie_cursor_step(&cursor, key.data, key.len / 2));
  ENDS(frostrie_cursor_children(&cursor, buffer, CAPACITY, &number));
  ENDS(frostrie_cursor_get(&cursor, &entry.value));
  ENDS(frostrie_rules_open(&rules, blob, blob_len));
  ENDS(frostrie_rules_form(&rules, BYTES(key), 1, buffer, CAPACITY, &number));
  ENDS(frostrie_rules_get(&rules, BYTES(key), &entry.value));
  touch(&seen, &entry);
  ENDS(frostrie_ngrams_open(&ngrams, blob, blob_len));
  ENDS(frostrie_ngrams_count(&ngrams, query->fields, words, &count));
  ENDS(frostrie_ngrams_score(&ngrams, query->fields, words, &score));
  ask_damaged_model(blob, blob_len, key);
}

void test_damage(const golden *own) {
  const row any = {{{"101", 3}}, 1};
  for (size_t trial = 0; trial < TRIALS; trial++) {
    const bool is_cut = trial % 10 == 0;
    const size_t len = is_cut ? random_below(own->blob_len) : own->blob_len;
    char *blob = copy_of(own->blob, len);
    if (!is_cut)
      blob[random_below(trial % 3 == 0 && len > HEADER ? HEADER : len)] ^=
          (char)(1 + random_below(255));
    ask_all(blob, len, own->len > 0 ? &own->rows[random_below(own->len)] : &any);
    free(blob);
  }
}
