/* Each golden blob gives its rows back, by every function that can reach them. */
#include "tests.h"

static char buffer[1 << 16];

static bool is_value_of(const row *own, frostrie_kind kind, const frostrie_value *value) {
  const frostrie_bytes field = own->fields[1];
  switch (kind) {
  case FROSTRIE_KIND_MAP:
    return value->integer == strtoull(field.data, NULL, 10);
  case FROSTRIE_KIND_FLOAT_MAP:
    return value->real == strtod(field.data, NULL);
  case FROSTRIE_KIND_BYTES_MAP:
  case FROSTRIE_KIND_TEXT_MAP:
    return are_equal(value->bytes, BYTES(field));
  default:
    return value->integer == 0 && value->real == 0 && value->bytes.len == 0;
  }
}

/* The rows that a listing has yet to give. */
typedef struct {
  const row *next, *end;
  frostrie_kind kind;
} expected;

static bool is_at(const expected *rest, frostrie_bytes key) {
  return rest->next < rest->end && are_equal(key, BYTES(rest->next->fields[0]));
}

static bool take_pair(void *context, const frostrie_entry *entry) {
  expected *rest = context;
  CHECK(is_at(rest, entry->key) && are_equal(entry->value.bytes, BYTES(rest->next->fields[1])));
  rest->next++;
  return true;
}

static bool take_key(void *context, const frostrie_entry *entry) {
  expected *rest = context;
  CHECK(is_at(rest, entry->key) && is_value_of(rest->next, rest->kind, &entry->value));
  while (is_at(rest, entry->key))
    rest->next++;
  return true;
}

static bool keep(void *last, const frostrie_entry *entry) {
  *(frostrie_entry *)last = *entry;
  return true;
}

/* Lists the keys below `cursor`, whose `len` bytes are in the buffer. */
static void descend(const frostrie_cursor *cursor, size_t len, expected *rest) {
  frostrie_entry entry = {.key = {buffer, len}};
  char children[256];
  size_t count;
  if (frostrie_cursor_get(cursor, &entry.value) == FROSTRIE_OK)
    take_key(rest, &entry);
  OK(frostrie_cursor_children(cursor, children, sizeof children, &count));
  for (size_t index = 0; index < count; index++) {
    frostrie_cursor child = *cursor;
    buffer[len] = children[index];
    OK(frostrie_cursor_step(&child, &children[index], 1));
    descend(&child, len + 1, rest);
  }
}

static void test_copy(const frostrie_reader *reader, const row *entry) {
  const frostrie_kind kind = frostrie_kind_of(reader);
  const frostrie_bytes key = entry->fields[0], value = entry->fields[1];
  size_t len = 0;
  if (kind != FROSTRIE_KIND_TEXT_MAP && kind != FROSTRIE_KIND_COMPRESSED_TEXT_MAP &&
      kind != FROSTRIE_KIND_BYTES_MAP && kind != FROSTRIE_KIND_COMPRESSED_BYTES_MAP) {
    CHECK(frostrie_copy_value(reader, BYTES(key), NULL, 0, &len) == FROSTRIE_WRONG_KIND);
    return;
  }
  CHECK(frostrie_copy_value(reader, "\xFE no key", 8, NULL, 0, &len) == FROSTRIE_ABSENT);
  const frostrie_status status = frostrie_copy_value(reader, BYTES(key), NULL, 0, &len);
  CHECK(status == (value.len > 0 ? FROSTRIE_SHORT_BUFFER : FROSTRIE_OK) && len == value.len);
  char *exact = copy_of(buffer, len);
  OK(frostrie_copy_value(reader, BYTES(key), exact, value.len, &len));
  CHECK(are_equal(value, exact, len));
  free(exact);
}

static void test_key(const frostrie_reader *reader, const row *own, size_t index) {
  const frostrie_kind kind = frostrie_kind_of(reader);
  const frostrie_bytes key = own->fields[0], pair[] = {{"\xFE no key", 8}, key};
  frostrie_value values[2];
  frostrie_entry last = {0};
  bool present[2];
  size_t id, len;
  CHECK(frostrie_contains(reader, BYTES(key)) && key.len <= frostrie_max_key_len(reader));
  OK(frostrie_get(reader, BYTES(key), values));
  CHECK(is_value_of(own, kind, values));
  OK(frostrie_get_many(reader, pair, 2, present, index % 2 ? values : NULL));
  CHECK(!present[0] && present[1] && is_value_of(own, kind, &values[index % 2]));
  OK(frostrie_prefixes(reader, BYTES(key), keep, &last));
  CHECK(last.key.len == key.len && is_value_of(own, kind, &last.value));
  OK(frostrie_scan(reader, BYTES(key), 0, keep, &last));
  CHECK(last.start == 0 && last.end == key.len && is_value_of(own, kind, &last.value));
  test_copy(reader, own);
  if (frostrie_id(reader, BYTES(key), &id) == FROSTRIE_NO_IDS) {
    CHECK(kind == FROSTRIE_KIND_SET || kind == FROSTRIE_KIND_MULTI_MAP);
  } else {
    OK(frostrie_key(reader, id, buffer, key.len, &len));
    CHECK((id == index || kind == FROSTRIE_KIND_MULTI_MAP) && are_equal(key, buffer, len));
  }
}

static void test_dictionary(const golden *own, const frostrie_reader *reader) {
  const expected all = {own->rows, own->rows + own->len, frostrie_kind_of(reader)};
  expected listed = all, stepped = all, pairs = all;
  frostrie_cursor cursor;
  size_t keys = 0;
  for (size_t index = 0; index < own->len; index++)
    test_key(reader, &own->rows[index], index);
  OK(frostrie_completions(reader, NULL, 0, buffer, frostrie_max_key_len(reader), take_key,
                          &listed));
  OK(frostrie_cursor_open(&cursor, reader));
  descend(&cursor, 0, &stepped);
  CHECK(listed.next == all.end && stepped.next == all.end);
  for (; all.kind == FROSTRIE_KIND_MULTI_MAP && pairs.next < pairs.end; keys++)
    OK(frostrie_values(reader, BYTES(pairs.next->fields[0]), buffer, sizeof buffer, take_pair,
                       &pairs));
  CHECK(frostrie_len(reader) == (keys > 0 ? keys : own->len));
}

static void test_rules(const golden *own) {
  frostrie_rules rules;
  OK(frostrie_rules_open(&rules, own->blob, own->blob_len));
  const size_t columns = frostrie_rules_columns(&rules);
  for (const row *next = own->rows; next < own->rows + own->len; next++) {
    const frostrie_status status = next->len > 1 ? FROSTRIE_OK : FROSTRIE_ABSENT;
    frostrie_value value;
    size_t len;
    for (size_t column = 0; column < columns; column++) {
      CHECK(status == frostrie_rules_form(&rules, BYTES(next->fields[0]), column, buffer,
                                          sizeof buffer, &len));
      CHECK(next->len == 1 ||
            (next->len == columns && are_equal(next->fields[column], buffer, len)));
    }
    if (columns == 0) {
      CHECK(frostrie_rules_get(&rules, BYTES(next->fields[0]), &value) == status);
      CHECK(
          next->len == 1 ||
          is_value_of(next, value.bytes.len ? FROSTRIE_KIND_BYTES_MAP : FROSTRIE_KIND_MAP, &value));
    }
  }
}

static void test_ngrams(const golden *own) {
  frostrie_ngrams ngrams;
  OK(frostrie_ngrams_open(&ngrams, own->blob, own->blob_len));
  for (const row *next = own->rows; next < own->rows + own->len; next++) {
    const size_t words = next->len - 1;
    uint64_t count;
    double score;
    OK(frostrie_ngrams_count(&ngrams, next->fields, words, &count));
    CHECK(count == strtoull(next->fields[words].data, NULL, 10));
    OK(frostrie_ngrams_score(&ngrams, next->fields, words, &score));
    CHECK((count == 0 || score > 0) && words <= frostrie_ngrams_order(&ngrams));
    CHECK(frostrie_ngrams_count(&ngrams, next->fields, words + 1, &count) == FROSTRIE_ABSENT);
  }
}

void test_rows(const golden *own) {
  frostrie_reader reader;
  OK(frostrie_open(&reader, own->blob, own->blob_len));
  OK(frostrie_verify(&reader));
  const frostrie_kind kind = frostrie_kind_of(&reader);
  if (kind == FROSTRIE_KIND_RULES || kind == FROSTRIE_KIND_SUFFIX_MAP)
    test_rules(own);
  else if (kind == FROSTRIE_KIND_NGRAMS)
    test_ngrams(own);
  else if (kind == FROSTRIE_KIND_LANGUAGE_MODEL)
    test_model(own);
  else if (strstr(subject, "padded")) /* It has no file of rows. */
    CHECK(frostrie_len(&reader) == 1 << 19 &&
          frostrie_contains(&reader, "1010101010101010101", 19));
  else
    test_dictionary(own, &reader);
}
