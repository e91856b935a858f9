/* tests GOLDEN_FOLDER BLOB...: the C interface, on each golden blob and on damaged copies. */
#include "tests.h"

const char *subject = "";

char *copy_of(const char *bytes, size_t len) {
  char *copy = malloc(len);
  CHECK(copy != NULL);
  return memcpy(copy, bytes, len);
}

bool are_equal(frostrie_bytes bytes, const char *data, size_t len) {
  return bytes.len == len && memcmp(bytes.data, data, len) == 0;
}

static char *read_file(const char *path, size_t *len) {
  static char bytes[1 << 20];
  FILE *file = fopen(path, "rb");
  *len = file ? fread(bytes, 1, sizeof bytes, file) : 0;
  CHECK(*len < sizeof bytes && (!file || fclose(file) == 0));
  return copy_of(bytes, *len);
}

/* Cuts the text into rows, and decodes each `\xNN` where it stands. */
static void parse(golden *own, size_t text_len) {
  char *to = own->text, *start = to;
  size_t lines = 1;
  for (size_t at = 0; at < text_len; at++)
    lines += own->text[at] == '\n';
  own->rows = calloc(lines, sizeof(row));
  for (const char *from = to; from < own->text + text_len; from++) {
    row *last = &own->rows[own->len];
    if (*from == '\t' || *from == '\n') {
      CHECK(last->len < MAX_FIELDS);
      last->fields[last->len++] = (frostrie_bytes){start, (size_t)(to - start)};
      own->len += *from == '\n';
      *to++ = '\0';
      start = to;
    } else if (*from == '\\') {
      const char digits[] = {from[2], from[3], '\0'};
      *to++ = (char)strtol(digits, NULL, 16);
      from += 3;
    } else {
      *to++ = *from;
    }
  }
}

golden load(const char *path) {
  golden own = {0};
  char rows_path[4096];
  size_t text_len;
  own.blob = read_file(path, &own.blob_len);
  snprintf(rows_path, sizeof rows_path, "%.*s.tsv", (int)(strlen(path) - strlen(".frost")), path);
  own.text = read_file(rows_path, &text_len);
  parse(&own, text_len);
  return own;
}

void unload(golden *own) {
  free(own->blob);
  free(own->text);
  free(own->rows);
}

int main(int argc, char **argv) {
  CHECK(argc > 2);
  test_calls(argv[1]);
  for (int index = 2; index < argc; index++) {
    golden own = load(subject = argv[index]);
    test_rows(&own);
    test_damage(&own);
    unload(&own);
  }
  printf("%d blobs passed\n", argc - 2);
  return 0;
}
