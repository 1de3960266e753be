// An entry is a checksum and then: its key, its files with their hashes, the notes, the image and the
// description. It is written beside its place and renamed, so two runs at once never see half of one.
#include "compiler/jit/cache.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include <adjoin/detail/description.hpp>
#include <adjoin/exceptions.hpp>

#include "compiler/jit/archive.hpp"
#include "compiler/jit/image.hpp"
#include "compiler/support/files.hpp"

namespace adjoin::jit {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = "grammar-";
/// File times come from a clock that lags by up to a tick.
constexpr std::chrono::milliseconds clock_tick{10};

struct Source {
  ADJOIN_FIELD(std::string, path);
  ADJOIN_FIELD(std::uint64_t, hash) = 0;
};

bool is_private(const fs::path& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && status.st_uid == ::geteuid() &&
         (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

/// The size and time of the file that this code was loaded from: a version that every rebuild changes.
std::optional<std::string> build_stamp() {
  Dl_info info{};
  std::error_code error;
  fs::path file = "/proc/self/exe";
  if (::dladdr(prefix.data(), &info) != 0 &&
      std::string_view(info.dli_fname).find(".so") != std::string_view::npos) {
    file = info.dli_fname;
  }
  const std::uintmax_t size = fs::file_size(file, error);
  if (error) return std::nullopt;
  return fmt::format("{} {}", size, fs::last_write_time(file, error).time_since_epoch().count());
}

void evict(const fs::path& folder) {
  struct File {
    fs::file_time_type used;
    std::uintmax_t size;
    fs::path path;
  };
  std::vector<File> files;
  std::error_code gone;  // another run may be evicting too
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (!entry.path().filename().string().starts_with(prefix)) continue;
    const std::uintmax_t size = entry.file_size(gone);
    if (!gone) files.push_back({entry.last_write_time(gone), size, entry.path()});
  }
  std::sort(files.begin(), files.end(), [](const File& a, const File& b) { return a.used > b.used; });
  std::uintmax_t bytes = 0;
  for (std::size_t i = 0; i < files.size(); ++i) {
    bytes += files[i].size;
    if (bytes > CacheEntry::max_bytes || i >= CacheEntry::max_entries) fs::remove(files[i].path, gone);
  }
}

/// Not as a grammar is read: an entry may hold anything, such as a long run of zeros.
std::string read_entry(const fs::path& path) {
  std::string bytes(fs::file_size(path), '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  return bytes;
}

void save(const fs::path& path, const std::string& bytes) {
  std::string temporary = path.string() + ".XXXXXX";
  const int descriptor = ::mkstemp(temporary.data());
  if (descriptor < 0) return;
  ::close(descriptor);
  const std::uint64_t checksum = hash_bytes(bytes);
  std::ofstream out(temporary, std::ios::binary);
  out.write(reinterpret_cast<const char*>(&checksum), sizeof checksum) << bytes;
  out.close();
  out ? fs::rename(temporary, path) : static_cast<void>(fs::remove(temporary));
  evict(path.parent_path());
}

}  // namespace

std::optional<fs::path> default_cache_folder() {
  const char* const base = std::getenv("XDG_CACHE_HOME");
  if (base != nullptr && fs::path(base).is_absolute()) return fs::path(base) / "adjoin";
  const char* const home = std::getenv("HOME");
  if (home != nullptr && fs::path(home).is_absolute()) return fs::path(home) / ".cache/adjoin";
  return std::nullopt;
}

CacheEntry::CacheEntry(const fs::path& folder, const std::vector<std::optional<std::string>>& settings,
                       Effort effort)
    : effort_(effort), started_(fs::file_time_type::clock::now()) {
  std::error_code error;
  fs::create_directories((folder / "").parent_path().parent_path(), error);
  ::mkdir(folder.c_str(), S_IRWXU);
  const std::optional<std::string> stamp = build_stamp();
  if (!stamp || !is_private(folder)) return;
  key_ = fmt::format("{}\n{}\n{}\n{}", *stamp, describe_host(), static_cast<int>(effort),
                     fs::current_path(error).string());
  for (const auto& setting : settings)
    key_ += setting ? fmt::format("\n{} {}", setting->size(), *setting) : "\n-";
  path_ = folder / fmt::format("{}{:016x}", prefix, hash_bytes(key_));
}

std::optional<CacheEntry::Found> CacheEntry::find() const try {
  if (path_.empty() || !is_private(path_)) return std::nullopt;
  const std::string bytes = read_entry(path_);
  std::uint64_t checksum = 0;
  const std::string_view rest = std::string_view(bytes).substr(sizeof checksum);
  std::memcpy(&checksum, bytes.data(), sizeof checksum);
  if (checksum != hash_bytes(rest)) return std::nullopt;
  ArchiveReader reader(rest);
  std::string key;
  std::vector<Source> sources;
  transfer(reader, key, sources);
  const auto is_unchanged = [](const Source& source) {
    return fs::is_regular_file(source.path) && hash_bytes(support::read_bytes(source.path)) == source.hash;
  };
  if (key != key_ || !std::all_of(sources.begin(), sources.end(), is_unchanged)) return std::nullopt;

  std::vector<std::string> notes;
  Image image;
  auto description = std::make_shared<detail::Description>();
  transfer(reader, notes, image, *description);
  std::error_code read_only;
  fs::last_write_time(path_, started_, read_only);
  return Found{detail::make_language(link(std::move(image)), std::move(description)), std::move(notes)};
} catch (const std::exception&) {
  return std::nullopt;
}

Language CacheEntry::store(const describe::Compilation& compilation, const std::vector<std::string>& files,
                           std::vector<std::string> notes) const {
  Image image = compile_image(*compilation.kernel, effort_);
  const auto try_to_save = [&] {
    std::vector<Source> sources;
    for (const std::string& file : files) {
      // Standard input may be a regular file, but not the same one next time.
      if (!fs::is_regular_file(file) || file.starts_with("/dev/") || file.starts_with("/proc/")) return;
      sources.push_back({file, hash_bytes(support::read_bytes(file))});
      // It may have changed since the compiler read it.
      if (fs::last_write_time(file) > started_ - clock_tick) return;
    }
    ArchiveWriter writer;
    std::string key = key_;
    detail::Description description = *compilation.description;
    transfer(writer, key, sources, notes, image, description);
    save(path_, writer.bytes);
  };
  try {
    if (!path_.empty()) try_to_save();
  } catch (const std::runtime_error&) {  // A full or vanished cache is no error.
  }
  return detail::make_language(link(std::move(image)), compilation.description);
}

}  // namespace adjoin::jit
