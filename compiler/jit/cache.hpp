// Compiled grammars on disk, so that the next load skips the compiler and LLVM's code generator.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/language.hpp>

#include "compiler/jit/load.hpp"

namespace adjoin::jit {

/// $XDG_CACHE_HOME/adjoin, or else ~/.cache/adjoin.
std::optional<std::filesystem::path> default_cache_folder();

/// One grammar's place in the cache. Make it before the grammar is read.
///
/// An entry holds machine code, so only a folder that no other user can write to is used. Whatever
/// goes wrong with the cache, the grammar is just compiled again.
class CacheEntry {
 public:
  /// The folder keeps the entries that were used last, within these bounds.
  static constexpr std::uintmax_t max_bytes = std::uintmax_t{512} << 20;
  static constexpr std::size_t max_entries = 256;

  /// `settings` is all that the compilation depends on but the files' contents. This build of
  /// Adjoin, the processor and the working directory are added to it.
  CacheEntry(const std::filesystem::path& folder, const std::vector<std::optional<std::string>>& settings,
             Effort effort);

  struct Found {
    Language language;
    std::vector<std::string> notes;
  };

  /// Nothing unless the entry is whole and all its files are as they were.
  [[nodiscard]] std::optional<Found> find() const;
  /// Compiles to machine code, and keeps that with `notes`, which are the caller's own.
  [[nodiscard]] Language store(const describe::Compilation& compilation,
                               const std::vector<std::string>& files, std::vector<std::string> notes) const;

 private:
  std::string key_;
  std::filesystem::path path_;  // empty if the folder is not fit for use
  Effort effort_;
  std::filesystem::file_time_type started_;
};

}  // namespace adjoin::jit
