// usage: PROGRAM PATHS. From the text of each file to its tree, by a generated parser called `subject`.
#include <adjoin/adjoin.hpp>

#include "bench/languages/files.hpp"
#include "bench/serve.hpp"
#include "subject.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const auto texts = adjoin::bench::read_files(argv[1]);
  adjoin::Parser parser(subject::language());
  const auto parse = [&](const std::string& path) {
    const adjoin::Result result = parser.parse(texts.at(path));
    return result.accepted() && result.tree().from() == 0 ? "1" : "0";
  };
  adjoin::bench::serve([&] { return parse; }, argv[1]);
}
