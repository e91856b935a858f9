// values PAIRS QUERIES: builds and queries marisa as Python's BytesTrie does, but without Python.
// A pair is a key, the byte 0xFF and a value, and a query is a key and that byte. In both files
// each string follows its length in four bytes. Standard input names the jobs: `build` and `get`.
#include <marisa.h>

#include <cstdint>
#include <cstring>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

static std::vector<std::string> read_strings(const char *path) {
  std::ifstream file(path, std::ios::binary);
  std::vector<std::string> strings;
  for (uint32_t len; file.read(reinterpret_cast<char *>(&len), sizeof len);) {
    strings.emplace_back(len, '\0');
    file.read(&strings.back()[0], len);
  }
  return strings;
}

int main(int argc, char **argv) {
  if (argc != 3)
    return 2;
  const std::vector<std::string> pairs = read_strings(argv[1]), queries = read_strings(argv[2]);
  std::vector<char> buffer(1 << 16);
  marisa::Trie trie;
  marisa::Agent agent;
  for (std::string job; std::getline(std::cin, job);) {
    size_t checksum = 0;
    if (job == "build") {
      marisa::Keyset keyset;
      for (const std::string &pair : pairs)
        keyset.push_back(pair.data(), pair.size());
      trie.build(keyset);
      checksum = trie.num_keys();
    } else {
      for (const std::string &key : queries) {
        for (agent.set_query(key.data(), key.size()); trie.predictive_search(agent);) {
          const size_t len = agent.key().length() - key.size();
          std::memcpy(buffer.data(), agent.key().ptr() + key.size(), len);
          checksum += len;
        }
      }
    }
    std::cout << checksum << std::endl;
  }
}
