// For workers whose sentences are the paths of files.
#pragma once

#include <fstream>
#include <iterator>
#include <map>
#include <string>

namespace adjoin::bench {

/// The content of each file of the list, by its path.
inline std::map<std::string, std::string> read_files(const std::string& list) {
  std::map<std::string, std::string> texts;
  std::ifstream paths(list);
  for (std::string path; std::getline(paths, path);) {
    std::ifstream file(path, std::ios::binary);
    texts[path].assign(std::istreambuf_iterator<char>(file), {});
  }
  return texts;
}

}  // namespace adjoin::bench
