/* What the tests share. */
#ifndef TESTS_H
#define TESTS_H

#include <frostrie.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The blob under test, for messages. */
extern const char *subject;

#define CHECK(holds)                                                                               \
  ((holds) ? (void)0                                                                               \
           : (fprintf(stderr, "%s:%d: %s: %s\n", __FILE__, __LINE__, subject, #holds), abort()))
#define OK(call) CHECK((call) == FROSTRIE_OK)
#define BYTES(bytes) (bytes).data, (bytes).len

enum { MAX_FIELDS = 17 };

typedef struct {
  frostrie_bytes fields[MAX_FIELDS];
  size_t len;
} row;

/* A golden blob, and the rows that it must hold. */
typedef struct {
  char *blob, *text;
  size_t blob_len, len;
  row *rows;
} golden;

/* A copy with no spare byte after it, so that AddressSanitizer sees a read beyond its end. */
char *copy_of(const char *bytes, size_t len);
bool are_equal(frostrie_bytes bytes, const char *data, size_t len);
golden load(const char *path);
void unload(golden *own);

void test_rows(const golden *own);
void test_damage(const golden *own);
void test_model(const golden *blob);
void ask_damaged_model(const char *blob, size_t blob_len, frostrie_bytes sentence);
void test_calls(const char *folder);

#endif
