// usage: PROGRAM PATHS. Parses each file, and then visits every node of its tree as its own class.
// It reports the time of the visits alone, with the first view of each tree.
#include <adjoin/adjoin.hpp>
#include <chrono>
#include <iostream>

#include "bench/languages/files.hpp"
#include "subject.hpp"

namespace {

std::size_t count_tokens(adjoin::NodeView node) {
  return subject::typed::visit(
      node, [](adjoin::TokenView) -> std::size_t { return 1; },
      [](auto typed) {
        std::size_t count = 0;
        for (const adjoin::NodeView child : typed.NodeView::children()) count += count_tokens(child);
        return count;
      });
}

}  // namespace

int main(int argc, char** argv) {
  using Clock = std::chrono::steady_clock;
  if (argc != 2) return 2;
  const auto texts = adjoin::bench::read_files(argv[1]);
  adjoin::Parser parser(subject::language());
  std::cout << 0 << std::endl;
  for (std::string request; std::getline(std::cin, request);) {
    std::chrono::duration<double> spent{};
    std::string answers;
    for (const auto& entry : texts) {
      const adjoin::Tree tree = parser.parse(entry.second).tree();
      const Clock::time_point start = Clock::now();
      answers += count_tokens(adjoin::NodeView(tree)) == tree.to() ? " 1" : " 0";
      spent += Clock::now() - start;
    }
    std::cout << spent.count() << answers << std::endl;
  }
}
