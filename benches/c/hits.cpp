// hits BLOB KEYS QUERIES: times lookups through the C library and through marisa's C++.
// For each line of standard input, which names one of the two, it runs the queries once and prints
// how many it found. The caller holds the clock, so that Rust can take its turns in between.
#include <frostrie.h>
#include <marisa.h>

#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

static std::string read_file(const char *path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

static std::vector<frostrie_bytes> lines_of(const std::string &text) {
  std::vector<frostrie_bytes> lines;
  for (size_t start = 0, end; (end = text.find('\n', start)) != std::string::npos; start = end + 1)
    lines.push_back({&text[start], end - start});
  return lines;
}

int main(int argc, char **argv) {
  if (argc != 4)
    return 2;
  const std::string blob = read_file(argv[1]), keys = read_file(argv[2]), text = read_file(argv[3]);
  const std::vector<frostrie_bytes> queries = lines_of(text);
  frostrie_reader reader;
  if (frostrie_open(&reader, blob.data(), blob.size()) != FROSTRIE_OK)
    return 2;
  marisa::Keyset keyset;
  for (const frostrie_bytes &key : lines_of(keys))
    keyset.push_back(key.data, key.len);
  marisa::Trie trie;
  trie.build(keyset);

  marisa::Agent agent;
  for (std::string rival; std::getline(std::cin, rival);) {
    size_t found = 0;
    if (rival == "frostrie") {
      for (const frostrie_bytes &key : queries)
        found += frostrie_contains(&reader, key.data, key.len);
    } else {
      for (const frostrie_bytes &key : queries) {
        agent.set_query(key.data, key.len);
        found += trie.lookup(agent);
      }
    }
    std::cout << found << std::endl;
  }
}
