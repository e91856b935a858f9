/* Lookups, completions, values and a declension, with no heap and all data in flash. */
#include "board.h"

#include <frostrie.h>

/* The Makefile makes these with `frostrie export --as c`. */
#include "glosses.h"
#include "icelandic.h"
#include "lemmas.h"
#include "pins.h"
#include "words.h"

static bool is_ok(frostrie_status status) {
  if (status != FROSTRIE_OK)
    print(frostrie_message(status));
  return status == FROSTRIE_OK;
}

static bool print_entry(void *label, const frostrie_entry *entry) {
  print(label);
  print_bytes(entry->key.data, entry->key.len);
  print(entry->value.bytes.len > 0 ? " = " : "");
  print_bytes(entry->value.bytes.data, entry->value.bytes.len);
  print("\n");
  return true;
}

static bool show_words(void) {
  frostrie_reader reader;
  char key[32];
  if (!is_ok(frostrie_open(&reader, words, sizeof words)) || !is_ok(frostrie_verify(&reader)))
    return false;
  print(frostrie_contains(&reader, "zebra", 5) ? "zebra: yes\n" : "zebra: no\n");
  print(frostrie_contains(&reader, "zerba", 5) ? "zerba: yes\n" : "zerba: no\n");
  return is_ok(frostrie_completions(&reader, "zeb", 3, key, sizeof key, print_entry, "zeb: ")) &&
         is_ok(frostrie_scan(&reader, "qq yak", 6, FROSTRIE_WORDS, print_entry, "in the text: "));
}

/* A key comes a piece at a time, as from a serial line. */
static bool show_map(void) {
  frostrie_reader reader;
  frostrie_cursor cursor;
  frostrie_value pin;
  if (!is_ok(frostrie_open(&reader, pins, sizeof pins)) ||
      !is_ok(frostrie_cursor_open(&cursor, &reader)) ||
      !is_ok(frostrie_cursor_step(&cursor, "led-", 4)) ||
      !is_ok(frostrie_cursor_step(&cursor, "red", 3)) || !is_ok(frostrie_cursor_get(&cursor, &pin)))
    return false;
  print("led-red: pin ");
  print_bytes(&"0123456789"[pin.integer % 10], 1);
  print("\n");
  return true;
}

static bool show_multimap(void) {
  frostrie_reader reader;
  char lemma[32];
  return is_ok(frostrie_open(&reader, lemmas, sizeof lemmas)) &&
         is_ok(frostrie_values(&reader, "saw", 3, lemma, sizeof lemma, print_entry, "lemma: "));
}

/* The values are compressed, so each is written into a buffer. */
static bool show_compressed_map(void) {
  frostrie_reader reader;
  char gloss[64];
  size_t len;
  if (!is_ok(frostrie_open(&reader, glosses, sizeof glosses)) ||
      !is_ok(frostrie_copy_value(&reader, "fuse", 4, gloss, sizeof gloss, &len)))
    return false;
  print_bytes(gloss, len);
  print("\n");
  return true;
}

static bool show_rules(void) {
  frostrie_rules rules;
  char form[32];
  size_t len;
  if (!is_ok(frostrie_rules_open(&rules, icelandic, sizeof icelandic)))
    return false;
  for (size_t column = 0; column < frostrie_rules_columns(&rules); column++) {
    if (!is_ok(frostrie_rules_form(&rules, "Anna", 4, column, form, sizeof form, &len)))
      return false;
    print_bytes(form, len);
    print("\n");
  }
  return true;
}

bool run(void) {
  return show_words() && show_map() && show_multimap() && show_compressed_map() && show_rules();
}
