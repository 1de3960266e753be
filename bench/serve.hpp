// The side of a contender that bench/contenders.py talks to.
#pragma once

#include <malloc.h>

#include <chrono>
#include <fstream>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

namespace adjoin::bench {

/// A count, or a verdict as 0 or 1.
using Engine = std::function<std::string(const std::string& sentence)>;

/// Prints the seconds that `load` takes. Then, for each line of standard input, prints the seconds
/// of one pass over the sentences, and their answers.
inline void serve(const std::function<Engine()>& load, const std::string& sentence_file) {
  using Clock = std::chrono::steady_clock;
  const auto seconds_since = [](Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
  };
  std::vector<std::string> sentences;
  std::ifstream file(sentence_file);
  for (std::string line; std::getline(file, line);) sentences.push_back(line);

  Clock::time_point start = Clock::now();
  const Engine engine = load();
  const double load_seconds = seconds_since(start);
  ::malloc_trim(0);  // so that the memory of parsing shows as growth
  std::cout << load_seconds << std::endl;

  std::vector<std::string> answers(sentences.size());
  for (std::string request; std::getline(std::cin, request);) {
    int passes = 0;
    start = Clock::now();
    do {  // a short pass is repeated, to rise above the noise
      for (std::size_t i = 0; i < sentences.size(); ++i) answers[i] = engine(sentences[i]);
      ++passes;
    } while (seconds_since(start) < 0.1);
    std::cout << seconds_since(start) / passes;
    for (const std::string& answer : answers) std::cout << ' ' << answer;
    std::cout << std::endl;
  }
}

using Arguments = std::vector<std::string>;

/// The body of a worker's `main`: it reports what `work` throws.
inline int run_worker(int argc, char** argv, const std::function<void(const Arguments&)>& work) try {
  work({argv + 1, argv + argc});
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

}  // namespace adjoin::bench
