#include <adjoin/jit.hpp>

#include "compiler/jit/loaded.hpp"

namespace adjoin::jit {

Language load_file(const std::filesystem::path& path, const Options& options) {
  Options named = options;
  named.name = path.string();
  return with_all_starts(load_cached(named), named);
}

Language load(std::string_view text, const Options& options) {
  return with_all_starts(load_reading(driver::read_model(text, options)), options);
}

}  // namespace adjoin::jit
