/* Calls every function that release 0.3 added, with structs of the sizes that it had. It takes the
 * folder of the golden blobs. */
#include "frostrie.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#define OK(call) assert((call) == FROSTRIE_OK)
#define GUARD 0x5EA15EA15EA15EA1u

static char blob[1 << 20];

static size_t load(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/v3/%s.frost", folder, name);
  FILE *file = fopen(path, "rb");
  assert(file);
  const size_t len = fread(blob, 1, sizeof blob, file);
  fclose(file);
  return len;
}

static bool is_near(double found, double wanted) {
  return found > wanted - 1e-4 && found < wanted + 1e-4;
}

int main(int argc, char **argv) {
  /* A library that wrote beyond a struct would change the number after it. */
  struct {
    frostrie_model model;
    uint64_t after_model;
    frostrie_model_state state;
    uint64_t after_state;
    frostrie_word_score word;
    uint64_t after_word;
    frostrie_sentence_score sentence;
    uint64_t after_sentence;
  } all = {
      .after_model = GUARD, .after_state = GUARD, .after_word = GUARD, .after_sentence = GUARD};
  const frostrie_model *model = &all.model;
  frostrie_reader reader;
  char buffer[64];
  size_t len;
  uint32_t id;
  assert(argc == 2);

  OK(frostrie_open(&reader, blob, load(argv[1], "compressed-text")));
  OK(frostrie_copy_value(&reader, "aaaadfae", 8, buffer, sizeof buffer, &len));
  assert(len == 8 && memcmp(buffer, "Aaaadfae", len) == 0);

  OK(frostrie_model_open(&all.model, blob, load(argv[1], "lm-trained")));
  OK(frostrie_model_verify(model));
  assert(frostrie_model_order(model) == 3);
  OK(frostrie_model_begin(model, &all.state));
  OK(frostrie_model_word_id(model, "apache", 6, &id));
  OK(frostrie_model_score(model, &all.state, id, &all.state, &all.word));
  assert(is_near(all.word.log10_probability, -2.633465) && !all.word.is_unknown);
  OK(frostrie_model_word_id(model, "license", 7, &id));
  OK(frostrie_model_score_many(model, &all.state, &id, 1, &all.word));
  assert(is_near(all.word.log10_probability, -0.513762) && all.word.matched >= 2);
  OK(frostrie_model_score_sentence(model, "apache license", 14, FROSTRIE_NO_END, &all.sentence));
  assert(is_near(all.sentence.log10_probability, -3.147227) && all.sentence.perplexity > 1);
  assert(all.sentence.words == 2 && all.sentence.unknown_words == 0);

  assert(all.after_model == GUARD && all.after_state == GUARD);
  assert(all.after_word == GUARD && all.after_sentence == GUARD);
  return 0;
}
