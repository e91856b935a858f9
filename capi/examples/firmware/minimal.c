/* Opening and a lookup alone. With -DEMPTY, the same program without the library. */
#include "board.h"
#include "words.h"

#include <frostrie.h>

bool run(void) {
#ifdef EMPTY
  const unsigned char *volatile blob = words;
  return *blob != 0;
#else
  frostrie_reader reader;
  return frostrie_open(&reader, words, sizeof words) == FROSTRIE_OK &&
         frostrie_contains(&reader, "zebra", 5);
#endif
}
