#include "compiler/workbench/compiled.hpp"

#include <utility>

#include "compiler/jit/cache.hpp"

namespace adjoin::workbench {

Compiled::Compiled(jit::Loaded loaded) : jit::Loaded(std::move(loaded)) {
  if (reading && reading->grammar() != nullptr) grammar = {reading, reading->grammar()};
}

#ifdef ADJOIN_HAS_JIT

void require_jit() {}

std::optional<std::filesystem::path> default_cache() { return jit::default_cache_folder(); }

Compiled load_cached(const LoadOptions& options) { return Compiled(jit::load_cached(options)); }

Compiled load_reading(std::shared_ptr<const driver::Reading> reading) {
  return Compiled(jit::load_reading(std::move(reading)));
}

Language load_language(const describe::Compilation& compilation, jit::Effort effort) {
  return detail::make_language(jit::compile_kernel(compilation.kernel, effort), compilation.description);
}

Language compile(const Grammar& grammar) {
  return jit::with_all_starts(jit::load_reading(reading_of(grammar)), reading_of(grammar)->options);
}

Schema load_compiled(describe::CompiledSchema compiled) {
  return Schema(detail::make_schema_data(
      std::move(compiled.tables),
      compiled.values ? jit::compile_values(std::move(*compiled.values)) : detail::ValueKernel()));
}

#else

namespace {
[[noreturn]] void refuse_without_jit() {
  support::fail("this command needs the JIT, and this adjoin was built with ADJOIN_JIT=OFF",
                "build it with -DADJOIN_JIT=ON, or compile the output of `adjoin generate --main`");
}
}  // namespace

std::optional<std::filesystem::path> default_cache() { return std::nullopt; }
void require_jit() { refuse_without_jit(); }
Language compile(const Grammar& /*grammar*/) { refuse_without_jit(); }
Compiled load_cached(const LoadOptions& /*options*/) { refuse_without_jit(); }
Compiled load_reading(std::shared_ptr<const driver::Reading> /*reading*/) { refuse_without_jit(); }
Language load_language(const describe::Compilation& /*compilation*/, jit::Effort /*effort*/) {
  refuse_without_jit();
}

/// The forest needs no machine code.
Schema load_compiled(describe::CompiledSchema compiled) {
  compiled.tables.origins = {};
  return Schema(detail::make_schema_data(std::move(compiled.tables), {}));
}

#endif

}  // namespace adjoin::workbench
