#include "compiler/support/files.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <strings.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

#include "compiler/support/load_scope.hpp"
#include "compiler/support/unicode.hpp"

namespace adjoin::support {
namespace {

using namespace std::string_view_literals;

/// Locations hold offsets of 32 bits, and decoding makes at most three bytes of one.
constexpr std::size_t size_limit = std::size_t{1} << 30;
constexpr std::string_view too_large = "it is larger than the limit of 1 GB";
constexpr std::string_view not_text = "it holds binary data, not text";

[[noreturn]] void refuse(const std::string& name, std::string_view cause) {
  fail(fmt::format("cannot read `{}`: {}", name, cause));
}

struct WideEncoding {
  std::string_view mark;
  std::size_t unit;
  bool big_endian;
};

// The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
constexpr std::array<WideEncoding, 4> wide_encodings = {{{"\xFF\xFE\0\0"sv, 4, false},
                                                         {"\0\0\xFE\xFF"sv, 4, true},
                                                         {"\xFF\xFE"sv, 2, false},
                                                         {"\xFE\xFF"sv, 2, true}}};

std::optional<std::string> decode_wide(std::string_view bytes, const WideEncoding& encoding) {
  if (bytes.size() % encoding.unit != 0) return std::nullopt;
  const auto take = [&] {
    char32_t value = 0;
    for (std::size_t i = 0; i < encoding.unit; ++i) {
      value = value << 8 | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
    }
    bytes.remove_prefix(encoding.unit);
    return value;
  };
  std::string text;
  while (!bytes.empty()) {
    char32_t value = take();
    if (encoding.unit == 2 && value >= 0xD800 && value < 0xDC00 && !bytes.empty()) {
      const char32_t low = take();
      if (low < 0xDC00 || low > 0xDFFF) return std::nullopt;
      value = 0x10000 + ((value - 0xD800) << 10) + (low - 0xDC00);
    }
    if (value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return std::nullopt;
    append_utf8(text, value);
  }
  return text;
}

/// Without a mark, UTF-16 shows by the zero that goes with each ASCII character, always on one side.
std::optional<std::string> guess_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more * 8 < bytes.size() || fewer * 16 > more) return std::nullopt;
  return decode_wide(bytes, {{}, 2, zeros[0] > zeros[1]});
}

/// Some formats use a few control characters as marks, so only NUL or a good share of them counts.
bool is_binary(std::string_view text) {
  const auto controls = std::count_if(text.begin(), text.end(), [](char c) {
    return static_cast<unsigned char>(c) < ' ' && (c < '\t' || c > '\r');
  });
  return text.find('\0') != std::string_view::npos ||
         (controls > 8 && static_cast<std::size_t>(controls) * 12 > text.size());
}

std::string decode_windows_1252(std::string_view bytes) {
  static constexpr std::u16string_view from_0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
  }
  return text;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

/// Whether most of what is not ASCII is UTF-8. In a legacy encoding, that happens only by chance.
bool is_mostly_utf8(std::string_view text) {
  std::ptrdiff_t balance = 0;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    balance += !next.valid ? -1 : next.size > 1 ? 1 : 0;
    text.remove_prefix(next.size);
  }
  return balance > 0;
}

/// Files are joined and edited with several tools, so each line is judged alone.
std::string guess_by_line(std::string_view bytes, const std::string& name, Diagnostics& diagnostics) {
  std::string text;
  bool is_mixed = false;
  while (!bytes.empty()) {
    std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n", 1));
    bytes.remove_prefix(line.size());
    if (!is_mostly_utf8(line)) {
      text += decode_windows_1252(line);
      continue;
    }
    is_mixed = true;
    for (CodePoint next; !line.empty(); line.remove_prefix(next.size)) {
      next = first_code_point(line);
      text += next.valid ? std::string(line.substr(0, next.size)) : decode_windows_1252(line.substr(0, 1));
    }
  }
  diagnostics.note({}, (is_mixed ? fmt::format("parts of `{}` are not UTF-8; reading them", name)
                                 : fmt::format("`{}` is not UTF-8; reading it", name)) +
                           " as Latin-1 (Windows-1252)");
  return text;
}

/// What an XML declaration names, unless that is a form of Unicode, which the bytes themselves show.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  bytes = bytes.substr(0, bytes.find('>'));
  const std::size_t quote = bytes.find_first_of("\"'", bytes.find("encoding"));
  if (quote == std::string_view::npos) return {};
  const std::string encoding(bytes.substr(quote + 1, bytes.find_first_of("\"'/", quote + 1) - quote - 1));
  return ::strncasecmp(encoding.c_str(), "utf", 3) == 0 ? "" : encoding;
}

std::string decode_as(const std::string& encoding, std::string bytes, const std::string& name) {
  if (::strcasecmp(encoding.c_str(), "ISO-8859-1") == 0) return decode_windows_1252(bytes);
  std::string text(3 * bytes.size(), '\0');
  iconv_t converter = ::iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    refuse(name, fmt::format("this system does not know the encoding `{}`", encoding));
  char* from = bytes.data();
  char* to = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  ::iconv(converter, &from, &left, &to, &room);
  ::iconv_close(converter);
  text.resize(text.size() - room);
  if (left > 0 || is_binary(text) || !is_utf8(text))
    refuse(name, fmt::format("it is not in the encoding `{}`, which it declares", encoding));
  return text;
}

/// Drops a byte order mark, and converts the wide encodings.
void narrow(std::string& bytes, const std::string& name, Diagnostics& diagnostics) {
  for (const WideEncoding& encoding : wide_encodings) {
    if (!bytes.starts_with(encoding.mark)) continue;
    auto text = decode_wide(std::string_view(bytes).substr(encoding.mark.size()), encoding);
    if (!text) refuse(name, fmt::format("it starts as UTF-{} but is damaged", encoding.unit * 8));
    return bytes.swap(*text);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (bytes.find('\0') == std::string::npos) return;
  auto text = guess_utf16(bytes);
  if (!text || is_binary(*text)) return;
  diagnostics.note({}, fmt::format("`{}` is not UTF-8; reading it as UTF-16", name));
  bytes.swap(*text);
}

void replace_all(std::string& text, std::string_view from, char to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    result.append(text, done, found - done) += to;
    done = found + from.size();
  }
  text = std::move(result.append(text, done));
}

std::string normalize_lines(std::string text) {
  replace_all(text, "\r\n", '\n');
  replace_all(text, "\r", '\n');
  replace_all(text, "\n\uFEFF", '\n');
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

std::string normalize_spaces(std::string text) {
  for (const std::string_view space : {"\u00A0", "\u2007", "\u202F"}) replace_all(text, space, ' ');
  return text;
}

}  // namespace

std::string read_bytes(const std::string& path) {
  if (path.find('\0') != std::string::npos) refuse(path.substr(0, path.find('\0')), "its name holds a NUL");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse(path, std::generic_category().message(errno));
  std::string bytes;
  std::error_code unknown;
  if (const auto size = std::filesystem::file_size(path, unknown); !unknown) {
    if (size > size_limit) refuse(path, too_large);
    check_room(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 14> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    check_limits();
    if (bytes.size() + size > size_limit) refuse(path, too_large);
    // A device or an image of a disk need not be read to its end.
    if (size == buffer.size() && buffer == decltype(buffer){}) refuse(path, not_text);
    bytes.append(buffer.data(), size);
  }
  if (std::ferror(file.get()) != 0) refuse(path, std::generic_category().message(errno));
  return bytes;
}

std::string decode(std::string bytes, const std::string& name, Diagnostics& diagnostics) {
  narrow(bytes, name, diagnostics);
  if (is_binary(bytes)) refuse(name, not_text);
  const std::string declared = declared_encoding(bytes);
  if (!is_utf8(bytes))
    return declared.empty() ? guess_by_line(bytes, name, diagnostics) : decode_as(declared, bytes, name);
  if (!declared.empty() && !is_ascii(bytes))
    diagnostics.note({}, fmt::format("`{}` declares {}, but is in UTF-8; reading it so", name, declared));
  return bytes;
}

std::string normalize_text(std::string text) {
  text = normalize_spaces(normalize_lines(std::move(text)));
  if (is_surely_nfc(text)) return text;
  return to_nfc(text);
}

std::shared_ptr<const Source> make_source(std::string bytes, const std::string& name,
                                          Diagnostics& diagnostics) {
  std::string typed = normalize_lines(decode(std::move(bytes), name, diagnostics));
  // To ANTLR, a literal or a set means exactly the code points that it has.
  if (name.ends_with(".g4")) return std::make_shared<const Source>(Source{name, std::move(typed)});
  typed = normalize_spaces(std::move(typed));
  if (is_surely_nfc(typed)) return std::make_shared<const Source>(Source{name, std::move(typed)});
  std::string text = to_nfc(typed);
  if (text == typed) typed.clear();
  return std::make_shared<const Source>(Source{name, std::move(text), std::move(typed)});
}

std::shared_ptr<const Source> load_source(const std::string& path, Diagnostics& diagnostics) {
  return make_source(read_bytes(path), path, diagnostics);
}

}  // namespace adjoin::support
