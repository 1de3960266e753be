// Running an example of the manual.
#pragma once

#include <filesystem>
#include <iostream>
#include <sstream>
#include <string>

namespace adjoin::test {

/// What `example` prints, when it runs among the sample grammars.
template <class Example>
std::string printed_by(Example example) {
  std::ostringstream text;
  const struct Setting {
    std::filesystem::path folder;
    std::streambuf* output;
    ~Setting() {
      std::error_code ignored;
      std::filesystem::current_path(folder, ignored);
      std::cout.rdbuf(output);
    }
  } before{std::filesystem::current_path(), std::cout.rdbuf(text.rdbuf())};
  std::filesystem::current_path(ADJOIN_SOURCE_DIR "/grammars");
  example();
  return text.str();
}

}  // namespace adjoin::test
