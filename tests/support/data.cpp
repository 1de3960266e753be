#include "tests/support/data.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace adjoin::test {

std::optional<std::string> data_file(const std::string& name) {
  const char* folder = std::getenv("ADJOIN_DATA");
  if (folder != nullptr && *folder != '\0') return std::string(folder) + "/" + name;
  std::printf("skipped: ADJOIN_DATA is not set, so there is no %s\n", name.c_str());
  lacked_data = true;
  return std::nullopt;
}

std::vector<LabelledSentence> read_labelled(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::vector<LabelledSentence> sentences;
  for (std::string line; std::getline(file, line);) {
    const std::size_t tab = line.find('\t');
    if (tab != std::string::npos) sentences.push_back({line.substr(0, tab), line.substr(tab + 1)});
  }
  return sentences;
}

}  // namespace adjoin::test
