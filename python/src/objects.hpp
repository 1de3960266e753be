// What stands behind the classes of the module.
#pragma once

#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "python/src/convert.hpp"
#include "python/src/gil.hpp"

namespace adjoin::python {

/// `limits`, and an end to the work when a handler of a signal raises, as that of Ctrl-C does.
Limits interruptible(Limits limits);

struct IdleParser {
  Parser parser;
  std::thread::id last_user;
};

struct LanguageObject {
  workbench::Grammar grammar;
  workbench::Explorer explorer;
  Limits limits;
  /// Gives the bytes from which `adjoin._loading.restore` makes it again.
  py::object recipe;
  /// Each thread that parses takes one for that time. The GIL guards the list.
  std::vector<IdleParser> idle_parsers;
};

/// A Result belongs to one thread at a time, and Python's may be shared.
struct SharedResult {
  SharedResult(Result source, workbench::Explorer owner)
      : result(std::move(source)), explorer(std::move(owner)) {}

  /// Runs `work` without the GIL, when no other thread works on this result.
  template <class Work>
  auto with(const Work& work) {
    return released([&] {
      const std::lock_guard lock(mutex);
      return work(result);
    });
  }

  Result result;
  workbench::Explorer explorer;
  std::mutex mutex;
};

struct TreeObject {
  Tree tree;
  Language language;
};

void bind_trees(py::module_& module);
void bind_result(py::module_& module);
void bind_language(py::module_& module);

}  // namespace adjoin::python
