// What the compiler hands to a back end.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace adjoin::detail {
struct ChartItem;
struct Description;
}  // namespace adjoin::detail
namespace adjoin::kernel {
struct Module;
}

namespace adjoin::describe {

/// A recogniser, ready for either back end.
struct Compilation {
  std::string name;
  std::string strategy;
  std::shared_ptr<const kernel::Module> kernel;
  std::shared_ptr<const detail::Description> description;
  /// An item of its chart, as the schema writes it.
  std::function<std::string(const detail::ChartItem&)> spell;
  /// The files of a user's schema, for build systems.
  std::vector<std::string> schema_files;
  /// The same grammar from each of its further start symbols, where those were asked for.
  std::vector<Compilation> other_starts;
};

}  // namespace adjoin::describe
