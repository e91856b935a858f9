/* Calls every function of release 0.2, with structs of the sizes that it had. It takes the folder
 * of the golden blobs. */
#include "frostrie.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#define OK(call) assert((call) == FROSTRIE_OK)
#define GUARD 0x5EA15EA15EA15EA1u

static char blob[1 << 20];

static size_t load(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s.frost", folder, name);
  FILE *file = fopen(path, "rb");
  assert(file);
  const size_t len = fread(blob, 1, sizeof blob, file);
  fclose(file);
  return len;
}

static frostrie_entry last;

static bool count(void *total, const frostrie_entry *entry) {
  last = *entry;
  ++*(int *)total;
  return true;
}

int main(int argc, char **argv) {
  /* A library that wrote beyond a struct would change the number after it. */
  struct {
    frostrie_reader reader;
    uint64_t after_reader;
    frostrie_cursor cursor;
    uint64_t after_cursor;
    frostrie_rules rules;
    uint64_t after_rules;
    frostrie_ngrams ngrams;
    uint64_t after_ngrams;
    frostrie_value value;
    uint64_t after_value;
  } all = {.after_reader = GUARD,
           .after_cursor = GUARD,
           .after_rules = GUARD,
           .after_ngrams = GUARD,
           .after_value = GUARD};
  const frostrie_reader *reader = &all.reader;
  const frostrie_bytes keys[] = {{"dog", 3}, {"do", 2}};
  frostrie_value values[2];
  bool present[2];
  char buffer[256];
  size_t number;
  int total = 0;
  assert(argc == 2);

  assert(frostrie_open(&all.reader, "words", 5) == FROSTRIE_NOT_A_BLOB);
  assert(strstr(frostrie_message(FROSTRIE_NOT_A_BLOB), "blob"));
  OK(frostrie_open(&all.reader, blob, load(argv[1], "v1/text-map")));
  OK(frostrie_verify(reader));
  assert(frostrie_kind_of(reader) == FROSTRIE_KIND_TEXT_MAP);
  assert(frostrie_len(reader) == 5 && frostrie_max_key_len(reader) == 7);
  assert(frostrie_contains(reader, "dog", 3));
  OK(frostrie_get(reader, "dog", 3, &all.value));
  assert(all.value.bytes.len == 6 && !memcmp(all.value.bytes.data, "hundur", 6));
  OK(frostrie_get_many(reader, keys, 2, present, values));
  assert(present[0] && !present[1] && values[0].bytes.len == 6);
  assert(!frostrie_id(reader, "dog", 3, &number) && number == 2);
  assert(!frostrie_key(reader, 3, buffer, 9, &number) && !memcmp(buffer, "hound", number));
  assert(!frostrie_prefixes(reader, "dogs", 4, count, &total) && total == 2);
  assert(!frostrie_completions(reader, "h", 1, buffer, 9, count, &total) && total == 3);
  OK(frostrie_scan(reader, "a DOG", 5, FROSTRIE_WORDS | FROSTRIE_FOLD | FROSTRIE_OVERLAPPING, count,
                   &total));
  assert(total == 4 && last.start == 2 && last.end == 5);
  OK(frostrie_suggest(reader, "huon", 4, 1, FROSTRIE_PREFIX, count, &total));
  assert(total == 5 && last.distance == 1);
  OK(frostrie_cursor_open(&all.cursor, reader));
  assert(!frostrie_cursor_children(&all.cursor, buffer, 9, &number) && number == 4);
  OK(frostrie_cursor_step(&all.cursor, "dog", 3));
  OK(frostrie_cursor_get(&all.cursor, &all.value));

  OK(frostrie_open(&all.reader, blob, load(argv[1], "v2/multi-records")));
  assert(frostrie_kind_of(reader) == FROSTRIE_KIND_MULTI_MAP);
  assert(frostrie_values(reader, "no key", 6, buffer, 9, count, &total) == FROSTRIE_ABSENT);

  OK(frostrie_rules_open(&all.rules, blob, load(argv[1], "v1/rules-cautious")));
  assert(frostrie_rules_columns(&all.rules) == 4);
  assert(!frostrie_rules_form(&all.rules, "walk", 4, 2, buffer, 9, &number) && number == 6);
  assert(frostrie_rules_get(&all.rules, "walk", 4, &all.value) == FROSTRIE_WRONG_KIND);

  uint64_t times;
  double score;
  OK(frostrie_ngrams_open(&all.ngrams, blob, load(argv[1], "v1/ngrams-louds")));
  assert(frostrie_ngrams_order(&all.ngrams) > 1);
  assert(frostrie_ngrams_count(&all.ngrams, keys, 2, &times) == FROSTRIE_ABSENT);
  OK(frostrie_ngrams_score(&all.ngrams, keys, 2, &score));

  assert(all.after_reader == GUARD && all.after_cursor == GUARD && all.after_rules == GUARD);
  assert(all.after_ngrams == GUARD && all.after_value == GUARD);
  return 0;
}
