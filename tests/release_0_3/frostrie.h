/*
 * frostrie reads a blob of strings where it lies: in flash, in your program or in a mapped file.
 * The `frostrie` command writes blobs. This header is C99 and C++11.
 *
 *     frostrie_reader words;
 *     if (frostrie_open(&words, blob, blob_len) == FROSTRIE_OK &&
 *         frostrie_contains(&words, "zebra", 5))
 *         puts("found");
 *
 * These rules hold for every function, unless its own comment says otherwise.
 *
 * Owning. You own the blob, the structs and the buffers, and there is nothing to close or free.
 * A struct points into its blob, so keep the blob in place and unchanged while you use it. You
 * may copy a struct. Do not read or write its fields `seal` and `room`. No function keeps any
 * other pointer that you give it.
 *
 * Bytes. A blob, a key or a text is a pointer and a length, at any alignment. It may hold NUL.
 * What the library gives back does not end in NUL: print it with "%.*s". A buffer that you give
 * must not overlap another argument.
 *
 * Null. A pointer to bytes, to a buffer or to an array may be null if its length is 0. `context`
 * may be anything. Any other null pointer gives FROSTRIE_BAD_ARGUMENT.
 *
 * Threads. Any number of threads may use one struct at once through `const` pointers. A function
 * that takes it without `const` must be its only user for that time. There is no global state to
 * set up.
 *
 * Failing. A function writes its results only if it gives FROSTRIE_OK. A struct that is all
 * zeros, or whose opening failed, gives FROSTRIE_NOT_OPEN. No blob can make a function crash or
 * hang, but a damaged one may answer wrongly; frostrie_verify tells.
 *
 * Memory. Nothing allocates, except frostrie_verify, frostrie_suggest and FROSTRIE_FOLD. Those
 * free all before they return, and end the process if the heap runs out. The library for a target
 * with no operating system never allocates.
 *
 * Stack. On x86-64, frostrie_scan takes about 40 kB, and so does opening or verifying n-grams. Any
 * other call takes under 20 kB.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */

#ifndef FROSTRIE_H
#define FROSTRIE_H

/* Generated in capi/ by `cargo run --package header > include/frostrie.h`. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * For frostrie_scan: give every key at every place.
 */
#define FROSTRIE_OVERLAPPING 1

/**
 * For frostrie_scan: a match is whole words. In scripts without spaces, such as Chinese, a word
 * may start and end between any two graphemes.
 */
#define FROSTRIE_WORDS 2

/**
 * For frostrie_scan and frostrie_suggest: disregard case and accents. It needs a heap.
 */
#define FROSTRIE_FOLD 4

/**
 * For frostrie_suggest: the word is only the start of a key.
 */
#define FROSTRIE_PREFIX 8

/**
 * For frostrie_scan: a run of white space in the text counts as one space. The entry has the
 * stored key, or the text of the match if that key has over 256 bytes.
 */
#define FROSTRIE_ANY_SPACE 16

/**
 * For frostrie_model_score_sentence: no `<s>` comes before the words.
 */
#define FROSTRIE_NO_BEGIN 1

/**
 * For frostrie_model_score_sentence: no `</s>` is scored after the words.
 */
#define FROSTRIE_NO_END 2

/**
 * How a call ended. A later release may add others, all of them failures.
 */
enum frostrie_status
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  FROSTRIE_OK = 0,
  /**
   * The key, the id, the rule or the n-gram is not in the blob.
   */
  FROSTRIE_ABSENT = 1,
  /**
   * A pointer is null, or a length, a flag, a column or a distance is out of range.
   */
  FROSTRIE_BAD_ARGUMENT = 2,
  FROSTRIE_NOT_OPEN = 3,
  FROSTRIE_NOT_A_BLOB = 4,
  FROSTRIE_TRUNCATED = 5,
  /**
   * The blob is of a format or a kind that is newer than this library.
   */
  FROSTRIE_NEWER = 6,
  FROSTRIE_DAMAGED = 7,
  /**
   * The blob is over 512 MiB, and addresses have 32 bits.
   */
  FROSTRIE_TOO_LARGE = 8,
  FROSTRIE_WRONG_KIND = 9,
  FROSTRIE_NO_IDS = 10,
  FROSTRIE_SHORT_BUFFER = 11,
  /**
   * A word is not UTF-8.
   */
  FROSTRIE_NOT_TEXT = 12,
  /**
   * The call needs a heap, and this build of the library has none.
   */
  FROSTRIE_NO_HEAP = 13,
  /**
   * A bug in the library was caught before it reached you.
   */
  FROSTRIE_INTERNAL = 14,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum frostrie_status frostrie_status;
#else
typedef int32_t frostrie_status;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * What a blob holds. A later release may add others.
 */
enum frostrie_kind
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * The reader is null or not open.
   */
  FROSTRIE_KIND_NONE = 0,
  FROSTRIE_KIND_SET = 1,
  FROSTRIE_KIND_MAP = 2,
  FROSTRIE_KIND_BYTES_MAP = 3,
  FROSTRIE_KIND_TEXT_MAP = 4,
  FROSTRIE_KIND_SUFFIX_MAP = 5,
  FROSTRIE_KIND_RULES = 6,
  FROSTRIE_KIND_NGRAMS = 7,
  FROSTRIE_KIND_MULTI_MAP = 8,
  FROSTRIE_KIND_FLOAT_MAP = 9,
  FROSTRIE_KIND_COMPRESSED_BYTES_MAP = 10,
  FROSTRIE_KIND_COMPRESSED_TEXT_MAP = 11,
  FROSTRIE_KIND_LANGUAGE_MODEL = 12,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum frostrie_kind frostrie_kind;
#else
typedef int32_t frostrie_kind;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * An open blob.
 */
typedef struct {
  uint64_t seal;
  size_t room[256];
} frostrie_reader;

/**
 * Bytes that belong to someone else.
 */
typedef struct {
  const char *data;
  size_t len;
} frostrie_bytes;

/**
 * The value of a key. The field for the blob's kind holds it, and the others are 0 or empty.
 */
typedef struct {
  /**
   * Of a map.
   */
  uint64_t integer;
  /**
   * Of a float map.
   */
  double real;
  /**
   * Of a text map or a bytes map that is not compressed, and then it points into the blob. See
   * also frostrie_values and frostrie_copy_value.
   */
  frostrie_bytes bytes;
} frostrie_value;

/**
 * One answer of a listing. A later release may add fields at the end.
 */
typedef struct {
  frostrie_bytes key;
  frostrie_value value;
  /**
   * In frostrie_scan, the bytes of the text that match: from `start` up to `end`. Otherwise 0.
   */
  size_t start;
  size_t end;
  /**
   * In frostrie_suggest, the number of edits. Otherwise 0.
   */
  size_t distance;
} frostrie_entry;

/**
 * Your function, which a listing calls for each entry with the `context` that you gave it.
 * Return true for more, and false to stop. Stopping is no failure, and neither is a listing with
 * no entries. The entry and its key last only until you return. You may call the library
 * from here, but must not throw, `longjmp`, open the same reader or change the buffer.
 */
typedef bool (*frostrie_visit)(void *context, const frostrie_entry *entry);

/**
 * A place that the start of one or more keys leads to. To come back to it, keep a copy. It points
 * to its reader, which must stay in place and open on the same blob.
 */
typedef struct {
  uint64_t seal;
  size_t room[11];
} frostrie_cursor;

/**
 * An open blob of rules, or a suffix map. Both answer by a word's ending, for unseen words too.
 */
typedef struct {
  uint64_t seal;
  size_t room[256];
} frostrie_rules;

/**
 * An open blob of n-gram counts. It is large, so firmware may want it `static`.
 */
typedef struct {
  uint64_t seal;
  uint64_t room[1535];
} frostrie_ngrams;

/**
 * An open language model. It is large, so firmware may want it `static`.
 */
typedef struct {
  uint64_t seal;
  uint64_t room[2047];
} frostrie_model;

/**
 * What a model remembers of the words so far. All zeros is the state with no history.
 *
 * Copy it as you like, and hash or compare its bytes: after two histories with equal states every
 * continuation scores the same. It means nothing to another model, but no bytes in it do harm.
 */
typedef struct {
  uint32_t opaque[16];
} frostrie_model_state;

/**
 * The score of one word.
 */
typedef struct {
  /**
   * The base-10 logarithm of its probability.
   */
  float log10_probability;
  /**
   * The length of the longest n-gram of the model that ends with the word here.
   */
  uint8_t matched;
  /**
   * Whether it was scored as the unknown word.
   */
  bool is_unknown;
} frostrie_word_score;

/**
 * The score of a sentence.
 */
typedef struct {
  /**
   * The base-10 logarithm of its probability.
   */
  double log10_probability;
  double perplexity;
  /**
   * Its words, without the marks, and how many of them were scored as the unknown word.
   */
  uint64_t words;
  uint64_t unknown_words;
} frostrie_sentence_score;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * What `status` means and how to cure it, in English. The text ends in NUL and lasts for ever.
 * It is never null, whatever the number.
 */
const char *frostrie_message(int32_t status);

/**
 * Opens a blob of any kind in constant time. It checks the header, and does not read the rest.
 *
 * A set, a map or a multimap is then ready for queries. On rules, suffix maps, n-grams and language
 * models, only frostrie_kind_of and frostrie_verify work. Their queries have structs of their own,
 * so that a program pays only for the kinds that it uses.
 */
frostrie_status frostrie_open(frostrie_reader *reader, const void *blob, size_t blob_len);

/**
 * Checks the checksum and the whole structure, in linear time. Call it once on a blob from
 * elsewhere. It borrows about 40 bytes of heap for each edge of the trie. Where there is no heap,
 * it leaves out the search for cycles and the recount of the keys. There a language model gives
 * FROSTRIE_WRONG_KIND, so that other firmware carries none of its code: use frostrie_model_verify.
 */
frostrie_status frostrie_verify(const frostrie_reader *reader);

/**
 * What the blob holds.
 */
frostrie_kind frostrie_kind_of(const frostrie_reader *reader);

/**
 * The number of keys. It is 0 on any failure.
 */
size_t frostrie_len(const frostrie_reader *reader);

/**
 * The bytes in the longest key, so a buffer of this size holds any. It is 0 on any failure.
 */
size_t frostrie_max_key_len(const frostrie_reader *reader);

/**
 * Whether `key` is there. It is also false on any failure; frostrie_get tells which.
 */
bool frostrie_contains(const frostrie_reader *reader, const void *key, size_t key_len);

/**
 * Gives the value of `key`, or FROSTRIE_ABSENT. The value is empty in a set, in a multimap
 * and in a compressed map: see frostrie_values and frostrie_copy_value.
 */
frostrie_status frostrie_get(const frostrie_reader *reader,
                             const void *key,
                             size_t key_len,
                             frostrie_value *value);

/**
 * Writes the value of `key` into `buffer` and its length to `len`, or gives FROSTRIE_ABSENT. The
 * blob is a text map or a bytes map, compressed or not. The bytes of the buffer after the value may
 * change too. With FROSTRIE_SHORT_BUFFER, `len` is the capacity that the value needs.
 */
frostrie_status frostrie_copy_value(const frostrie_reader *reader,
                                    const void *key,
                                    size_t key_len,
                                    void *buffer,
                                    size_t capacity,
                                    size_t *len);

/**
 * Looks up `count` keys at once, which is faster than one by one.
 * `present[i]` tells whether `keys[i]` is there. `values` may be null; if not, `values[i]` is the
 * value, or empty.
 */
frostrie_status frostrie_get_many(const frostrie_reader *reader,
                                  const frostrie_bytes *keys,
                                  size_t count,
                                  bool *present,
                                  frostrie_value *values);

/**
 * Gives the place of `key` among the keys in byte order, from 0, or FROSTRIE_ABSENT. A set or a
 * multimap has ids only if it was built with `--ids`. Every other map has them.
 */
frostrie_status frostrie_id(const frostrie_reader *reader,
                            const void *key,
                            size_t key_len,
                            size_t *id);

/**
 * Writes the key that has `id` into `buffer` and its length to `len`, or gives FROSTRIE_ABSENT.
 * With FROSTRIE_SHORT_BUFFER, `len` is a capacity that is enough.
 */
frostrie_status frostrie_key(const frostrie_reader *reader,
                             size_t id,
                             void *buffer,
                             size_t capacity,
                             size_t *len);

/**
 * Lists the values of `key` in a multimap, in byte order, or gives FROSTRIE_ABSENT. Each is
 * written into `buffer`, where the entry's `value.bytes` points. Values that do not fit are
 * passed over, and the status is then FROSTRIE_SHORT_BUFFER: list again with a larger buffer. No
 * value has over 16 MiB. Any other kind of blob gives FROSTRIE_WRONG_KIND.
 */
frostrie_status frostrie_values(const frostrie_reader *reader,
                                const void *key,
                                size_t key_len,
                                void *buffer,
                                size_t capacity,
                                frostrie_visit visit,
                                void *context);

/**
 * Lists the entries whose keys `text` starts with, shortest first.
 */
frostrie_status frostrie_prefixes(const frostrie_reader *reader,
                                  const void *text,
                                  size_t text_len,
                                  frostrie_visit visit,
                                  void *context);

/**
 * Lists the entries whose keys start with `prefix`, in byte order. Each key is written into
 * `buffer`. Keys that do not fit are passed over, and the status is then FROSTRIE_SHORT_BUFFER.
 */
frostrie_status frostrie_completions(const frostrie_reader *reader,
                                     const void *prefix,
                                     size_t prefix_len,
                                     void *buffer,
                                     size_t capacity,
                                     frostrie_visit visit,
                                     void *context);

/**
 * Lists the entries whose keys stand in `text`, from left to right. With `flags` of 0 it takes
 * the longest key at the leftmost place, and goes on from its end.
 */
frostrie_status frostrie_scan(const frostrie_reader *reader,
                              const void *text,
                              size_t text_len,
                              uint32_t flags,
                              frostrie_visit visit,
                              void *context);

/**
 * Lists the entries within `distance` edits of `word`, which is UTF-8: nearest first, then by
 * falling value if the values are numbers, then in byte order. `distance` is 16 at most, and a
 * swap of two neighbours is one edit. Stop when you have enough, since that spares the wider
 * searches. A distance of 0 with FROSTRIE_PREFIX gives a map's best completions. It needs a heap.
 */
frostrie_status frostrie_suggest(const frostrie_reader *reader,
                                 const void *word,
                                 size_t word_len,
                                 size_t distance,
                                 uint32_t flags,
                                 frostrie_visit visit,
                                 void *context);

/**
 * Puts `cursor` before the first byte of every key of `reader`.
 */
frostrie_status frostrie_cursor_open(frostrie_cursor *cursor, const frostrie_reader *reader);

/**
 * Moves past the bytes of `step`. If no key goes on with them, it stays and gives FROSTRIE_ABSENT.
 */
frostrie_status frostrie_cursor_step(frostrie_cursor *cursor, const void *step, size_t step_len);

/**
 * Gives the value of the bytes so far as frostrie_get does, or FROSTRIE_ABSENT if they are no key.
 */
frostrie_status frostrie_cursor_get(const frostrie_cursor *cursor, frostrie_value *value);

/**
 * Writes each byte that a key goes on with into `buffer`, in order, and their number to `len`,
 * also with FROSTRIE_SHORT_BUFFER. There are 256 at most.
 */
frostrie_status frostrie_cursor_children(const frostrie_cursor *cursor,
                                         void *buffer,
                                         size_t capacity,
                                         size_t *len);

/**
 * Opens rules or a suffix map, as frostrie_open does.
 */
frostrie_status frostrie_rules_open(frostrie_rules *rules, const void *blob, size_t blob_len);

/**
 * The number of forms of a word, its own included. It is 0 for a suffix map and on any failure.
 */
size_t frostrie_rules_columns(const frostrie_rules *rules);

/**
 * Writes the form of `word` in `column` into `buffer`, and its length to `len`, also with
 * FROSTRIE_SHORT_BUFFER. The word is UTF-8, and is itself column 0. If no rule fits it, the status
 * is FROSTRIE_ABSENT.
 */
frostrie_status frostrie_rules_form(const frostrie_rules *rules,
                                    const void *word,
                                    size_t word_len,
                                    size_t column,
                                    void *buffer,
                                    size_t capacity,
                                    size_t *len);

/**
 * Gives the value or the guess of a suffix map for `word`, which is UTF-8, or FROSTRIE_ABSENT.
 */
frostrie_status frostrie_rules_get(const frostrie_rules *rules,
                                   const void *word,
                                   size_t word_len,
                                   frostrie_value *value);

/**
 * Opens n-gram counts, as frostrie_open does.
 */
frostrie_status frostrie_ngrams_open(frostrie_ngrams *ngrams, const void *blob, size_t blob_len);

/**
 * The number of words in the longest n-gram. It is 0 on any failure.
 */
size_t frostrie_ngrams_order(const frostrie_ngrams *ngrams);

/**
 * Gives the count of a sequence of `word_count` words, or FROSTRIE_ABSENT.
 */
frostrie_status frostrie_ngrams_count(const frostrie_ngrams *ngrams,
                                      const frostrie_bytes *words,
                                      size_t word_count,
                                      uint64_t *count);

/**
 * Gives the stupid-backoff score of the last word: the count of all the words, divided by that of
 * the words before it. If the sequence is absent, it drops the first word, tries again and
 * multiplies by 0.4. The score is 0 if not even the last word alone has a count.
 */
frostrie_status frostrie_ngrams_score(const frostrie_ngrams *ngrams,
                                      const frostrie_bytes *words,
                                      size_t word_count,
                                      double *score);

/**
 * Opens a language model, as frostrie_open does.
 */
frostrie_status frostrie_model_open(frostrie_model *model, const void *blob, size_t blob_len);

/**
 * Checks the checksum and the whole structure of a model, as frostrie_verify does for other blobs.
 */
frostrie_status frostrie_model_verify(const frostrie_model *model);

/**
 * The most words in an n-gram. It is 0 on any failure.
 */
size_t frostrie_model_order(const frostrie_model *model);

/**
 * Gives the id by which `word` is scored. A word that the model lacks gets that of `<unk>`. The end
 * of a sentence is the word `</s>`.
 */
frostrie_status frostrie_model_word_id(const frostrie_model *model,
                                       const void *word,
                                       size_t word_len,
                                       uint32_t *id);

/**
 * Gives the state at the start of a sentence.
 */
frostrie_status frostrie_model_begin(const frostrie_model *model, frostrie_model_state *state);

/**
 * Scores the word with `id` after `state`, and writes the state after it to `next`, which may be
 * `state` itself. An id that no word has is scored as unknown.
 */
frostrie_status frostrie_model_score(const frostrie_model *model,
                                     const frostrie_model_state *state,
                                     uint32_t id,
                                     frostrie_model_state *next,
                                     frostrie_word_score *score);

/**
 * Scores `count` hypotheses at once, which is quicker than one by one. Each of `states` moves past
 * the word at its index in `ids`, whose score goes to `scores`.
 */
frostrie_status frostrie_model_score_many(const frostrie_model *model,
                                          frostrie_model_state *states,
                                          const uint32_t *ids,
                                          size_t count,
                                          frostrie_word_score *scores);

/**
 * Scores a sentence, whose words any ASCII white space splits. `flags` is 0 for a whole sentence, or
 * has FROSTRIE_NO_BEGIN, FROSTRIE_NO_END or both.
 */
frostrie_status frostrie_model_score_sentence(const frostrie_model *model,
                                              const void *text,
                                              size_t text_len,
                                              uint32_t flags,
                                              frostrie_sentence_score *score);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FROSTRIE_H */
