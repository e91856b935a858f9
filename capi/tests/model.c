/* Language models. A row of a golden one is a sentence, and then the score of each word. */
#include "tests.h"

enum { HYPOTHESES = 70 };

static bool is_near(double found, double expected) {
  return found == expected || (found - expected < 1e-4 && expected - found < 1e-4);
}

/* Scores `word` singly and in a batch, and moves `state` past it. */
static frostrie_word_score step(const frostrie_model *model, frostrie_model_state *state,
                                const char *word, size_t len) {
  frostrie_model_state states[HYPOTHESES];
  frostrie_word_score score, scores[HYPOTHESES];
  uint32_t id, ids[HYPOTHESES];
  OK(frostrie_model_word_id(model, word, len, &id));
  for (size_t at = 0; at < HYPOTHESES; at++) {
    states[at] = *state;
    ids[at] = id;
  }
  OK(frostrie_model_score(model, state, id, state, &score));
  OK(frostrie_model_score_many(model, states, ids, HYPOTHESES, scores));
  for (size_t at = 0; at < HYPOTHESES; at++)
    CHECK(memcmp(&states[at], state, sizeof *state) == 0 && scores[at].matched == score.matched &&
          scores[at].log10_probability == score.log10_probability);
  return score;
}

static void test_sentence(const frostrie_model *model, const row *sentence) {
  const char *word = sentence->fields[0].data;
  frostrie_model_state state;
  frostrie_sentence_score whole;
  double sum = 0;
  OK(frostrie_model_begin(model, &state));
  for (size_t field = 1; field < sentence->len; field++) {
    const size_t len = strcspn(word, " ");
    const frostrie_word_score score =
        field + 1 < sentence->len ? step(model, &state, word, len) : step(model, &state, "</s>", 4);
    CHECK(is_near(score.log10_probability, strtod(sentence->fields[field].data, NULL)));
    CHECK(score.matched >= 1 && score.matched <= frostrie_model_order(model));
    sum += score.log10_probability;
    word += len + (word[len] == ' ');
  }
  OK(frostrie_model_score_sentence(model, BYTES(sentence->fields[0]), 0, &whole));
  CHECK(whole.log10_probability == sum && whole.words + 2 == sentence->len);
}

void test_model(const golden *blob) {
  static frostrie_model model, closed;
  frostrie_model_state state = {{0}};
  frostrie_word_score score;
  frostrie_sentence_score whole;
  OK(frostrie_model_open(&model, blob->blob, blob->blob_len));
  OK(frostrie_model_verify(&model));
  for (size_t index = 0; index < blob->len; index++)
    test_sentence(&model, &blob->rows[index]);

  OK(frostrie_model_score(&model, &state, UINT32_MAX, &state, &score));
  OK(frostrie_model_score_sentence(&model, "?", 1, FROSTRIE_NO_BEGIN | FROSTRIE_NO_END, &whole));
  CHECK(score.is_unknown && whole.unknown_words == 1 &&
        whole.log10_probability == score.log10_probability);
  OK(frostrie_model_score_many(&model, NULL, NULL, 0, NULL));
  CHECK(frostrie_model_score(&model, NULL, 0, &state, &score) == FROSTRIE_BAD_ARGUMENT);
  CHECK(frostrie_model_score_sentence(&model, "", 0, 4, &whole) == FROSTRIE_BAD_ARGUMENT);
  CHECK(frostrie_model_begin(&closed, &state) == FROSTRIE_NOT_OPEN);
}

void ask_damaged_model(const char *blob, size_t blob_len, frostrie_bytes sentence) {
  static frostrie_model model;
  frostrie_model_state state;
  frostrie_word_score score;
  frostrie_sentence_score whole;
  const uint32_t id = 1;
  if (frostrie_model_open(&model, blob, blob_len) != FROSTRIE_OK)
    return;
  CHECK(frostrie_model_verify(&model) == FROSTRIE_DAMAGED);
  OK(frostrie_model_score_sentence(&model, BYTES(sentence), 0, &whole));
  /* Any bytes will do as a state. */
  memcpy(&state, blob, sizeof state);
  OK(frostrie_model_score_many(&model, &state, &id, 1, &score));
  memcpy(&state, blob, sizeof state);
  OK(frostrie_model_score(&model, &state, id, &state, &score));
}
