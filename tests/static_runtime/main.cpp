// Linked with its own libgcc. It succeeds if a limit inside compiled code arrives as an exception.
#include <string>

#include <adjoin/jit.hpp>

int main() {
  std::string input;
  for (int word = 0; word < 5'000; ++word) input += "a ";
  int caught = 0;
  // The second code comes when the first is gone.
  for (const char* strategy : {"earley", "cyk"}) {
    adjoin::Parser parser(adjoin::jit::load(R"(cfg g; S -> S S | "a";)", {.strategy = strategy}),
                          {.memory = 1'500'000});
    try {
      parser.recognize(input);
    } catch (const adjoin::LimitError&) {
      caught += parser.recognize("a a") ? 1 : 0;
    }
  }
  return caught == 2 ? 0 : 1;
}
