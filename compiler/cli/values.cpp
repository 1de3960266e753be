#include "compiler/cli/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "compiler/cli/command.hpp"

namespace adjoin::cli {
namespace {

/// Takes a number from the front of `text`. Gives 0 if there is none.
double take_decimal(std::string_view& text) {
  double value = 0;
  text.remove_prefix(std::from_chars(text.data(), text.data() + text.size(), value).ptr - text.data());
  return std::isfinite(value) ? value : 0;
}

}  // namespace

std::size_t read_number(const std::string& text, std::size_t least) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::result_out_of_range) throw Failure(fmt::format("`{}` is too large", text));
  if (error != std::errc() || end != text.data() + text.size() || value < least) {
    throw Failure(fmt::format("`{}` is not a whole number of at least {}", text, least));
  }
  return value;
}

std::size_t read_size(const std::string& text) {
  std::string_view rest = text;
  double bytes = take_decimal(rest);
  std::string unit;
  for (const char c : rest) unit += static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  const std::size_t power = unit.empty() ? std::string::npos : std::string_view("KMGT").find(unit[0]);
  if (power != std::string::npos) {
    bytes *= std::pow(1024.0, static_cast<double>(power + 1));
    unit.erase(0, unit.substr(1) == "IB" ? 2 : 1);
  }
  if (bytes < 1 || (!unit.empty() && unit != "B")) {
    throw Failure(fmt::format("`{}` is not a size", text), "write one like 200M or 4G");
  }
  return static_cast<std::size_t>(std::min(bytes, 0x1p62));
}

double read_amount(const std::string& text, double most) {
  double value = -1;
  const char* const end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  if (end != text.data() + text.size() || !(value >= 0 && value <= most))
    throw Failure(fmt::format("`{}` is not a number from 0 to {}", text, most));
  return value;
}

double read_seconds(const std::string& text) {
  std::string_view rest = text;
  const double seconds = take_decimal(rest);
  if (seconds <= 0 || !rest.empty())
    throw Failure(fmt::format("`{}` is not a number of seconds above 0", text));
  // Thirty years: a deadline must fit the clock's nanoseconds.
  return std::min(seconds, 1e9);
}

std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> items(1);
  for (const char c : text) {
    if (c == ',') {
      items.emplace_back();
    } else if (c != ' ') {
      items.back() += c;
    }
  }
  return items;
}

}  // namespace adjoin::cli
