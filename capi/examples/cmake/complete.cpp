// complete BLOB PREFIX: prints the keys that start with PREFIX.
#include <frostrie.h>

#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

static bool print(void *, const frostrie_entry *entry) {
  std::cout.write(entry->key.data, static_cast<std::streamsize>(entry->key.len)) << '\n';
  return true;
}

int main(int argc, char **argv) {
  if (argc != 3) {
    std::cerr << "usage: complete BLOB PREFIX\n";
    return 2;
  }
  std::ostringstream file;
  if (!(file << std::ifstream(argv[1], std::ios::binary).rdbuf())) {
    std::cerr << argv[1] << ": cannot read the file\n";
    return 2;
  }
  const std::string blob = file.str(), prefix = argv[2];

  frostrie_reader words;
  frostrie_status status = frostrie_open(&words, blob.data(), blob.size());
  if (status == FROSTRIE_OK) {
    std::vector<char> key(frostrie_max_key_len(&words));
    status = frostrie_completions(&words, prefix.data(), prefix.size(), key.data(), key.size(),
                                  print, nullptr);
  }
  if (status != FROSTRIE_OK) {
    std::cerr << argv[1] << ": " << frostrie_message(status) << '\n';
    return 2;
  }
}
