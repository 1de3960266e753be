#include "compiler/support/includes.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "compiler/support/files.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::support {
namespace {

namespace fs = std::filesystem;

std::string normal_path(const std::string& path) {
  return fs::path(path).lexically_normal().generic_string();
}

std::shared_ptr<const Source> fetch(const std::string& path, Diagnostics& diagnostics) {
  check_limits();
  const auto& resolver = file_access().resolver;
  std::optional<std::string> bytes = resolver ? resolver(normal_path(path)) : read_regular_file(path);
  return bytes ? make_source(std::move(*bytes), path, diagnostics) : nullptr;
}

std::shared_ptr<const Source> fetch_or_fail(const std::string& path, Diagnostics& diagnostics) {
  if (auto source = fetch(path, diagnostics)) return source;
  fail(fmt::format("cannot read `{}`: No such file or directory", path));
}

}  // namespace

std::string path_beside(const std::string& from, const std::string& name) {
  return (fs::path(from).parent_path() / name).string();
}

std::string file_identity(const std::string& path) {
  if (file_access().resolver || !file_access().includes) return normal_path(path);
  std::error_code error;
  const fs::path canonical = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : canonical.string();
}

std::optional<std::string> read_regular_file(const std::string& path) {
  std::error_code error;
  const fs::file_type type = fs::status(path, error).type();
  if (type == fs::file_type::not_found) return std::nullopt;
  if (!error && type != fs::file_type::regular)
    fail(fmt::format("cannot read `{}`: only a regular file can be included", path));
  return read_bytes(path);
}

std::shared_ptr<const Source> load_included(const std::string& path, Diagnostics& diagnostics) {
  if (!file_access().includes) fail(fmt::format("cannot read `{}`: includes are turned off", path));
  return fetch_or_fail(path, diagnostics);
}

std::shared_ptr<const Source> find_included(const std::string& path, Diagnostics& diagnostics) {
  return file_access().includes ? fetch(path, diagnostics) : nullptr;
}

std::shared_ptr<const Source> load_companion(const std::string& path, Diagnostics& diagnostics) {
  return file_access().resolver ? fetch_or_fail(path, diagnostics) : load_source(path, diagnostics);
}

}  // namespace adjoin::support
