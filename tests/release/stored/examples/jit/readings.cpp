// Compiles a grammar when it runs, and lists the first readings of a sentence:
// readings english.adj "the dog saw a man with a telescope"
#include <iostream>

#include <adjoin/adjoin.hpp>
#include <adjoin/jit.hpp>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: readings GRAMMAR SENTENCE\n";
    return 2;
  }
  try {
    adjoin::Parser parser(adjoin::jit::load_file(argv[1]));
    const adjoin::Result result = parser.parse(argv[2]);
    if (!result.accepted()) {
      std::cerr << result.error().message() << '\n';
      return 1;
    }
    std::cout << result.count() << " readings\n";
    // Trees are built as they are asked for, and there may be no end to them.
    int left = 10;
    for (const adjoin::Tree& tree : result.trees()) {
      std::cout << tree << '\n';
      if (--left == 0) break;
    }
  } catch (const adjoin::GrammarError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
