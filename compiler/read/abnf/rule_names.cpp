#include "compiler/read/abnf/rule_names.hpp"

#include <algorithm>

namespace adjoin::read::abnf {
namespace {

bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '-'; }

/// What follows a name in prose that only points to another document.
bool is_citation(std::string_view text) {
  const std::string rest = to_lower(trim(text));
  return rest.starts_with(',') || rest.starts_with("see ") || rest.starts_with("defined ") ||
         rest.starts_with("as defined ");
}

}  // namespace

void skip_abnf_space(Cursor& cursor) {
  for (cursor.skip(blank_characters); cursor.peek() == ';'; cursor.skip(blank_characters)) cursor.take_line();
}

std::string_view take_rule_name(Cursor& cursor) {
  const std::string_view start = cursor.rest();
  const bool is_bracketed = cursor.accept("<");
  if (is_letter(cursor.peek())) {
    const std::string_view name = cursor.take_while(is_name_character);
    if (!is_bracketed || cursor.accept(">")) return name;
  }
  cursor.restore(start);
  return {};
}

std::string_view rule_ahead(Cursor cursor) {
  const std::string_view name = take_rule_name(cursor);
  skip_abnf_space(cursor);
  return cursor.peek() == '=' ? name : std::string_view();
}

std::optional<std::string_view> take_prose(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!ahead.accept("<")) return std::nullopt;
  const std::string_view start = ahead.rest();
  for (ahead.take_until(">\n"); ahead.peek() != '>'; ahead.take_until(">\n")) {
    ahead.skip(blank_characters);
    if (ahead.at_end() || !rule_ahead(ahead).empty()) return std::nullopt;
  }
  const std::string_view prose = ahead.since(start);
  ahead.take(1);
  cursor = ahead;
  return prose;
}

bool skip_prose_rule(Cursor& cursor) {
  Cursor ahead = cursor;
  take_rule_name(ahead);
  skip_abnf_space(ahead);
  ahead.accept("=");
  skip_abnf_space(ahead);
  if (!take_prose(ahead)) return false;
  skip_abnf_space(ahead);
  if (!ahead.at_end() && rule_ahead(ahead).empty()) return false;
  cursor = ahead;
  return true;
}

RuleNames::RuleNames(const std::vector<SourcePointer>& files) {
  for (const SourcePointer& source : files) learn(source);
  for (std::size_t file = 0; file < core(); ++file) {
    for (const auto& entry : files_[file]) symbol(file, entry.second.spelling);
  }
}

void RuleNames::learn(const SourcePointer& source) {
  std::map<std::string, Definition>& rules = files_.emplace_back();
  Cursor cursor(source, source->text);
  for (skip_abnf_space(cursor); !cursor.at_end(); cursor.take_line(), skip_abnf_space(cursor)) {
    const std::string_view name = rule_ahead(cursor);
    if (name.empty()) continue;
    Definition& rule = rules.try_emplace(to_lower(name), Definition{name}).first->second;
    Cursor ahead = cursor;
    if (skip_prose_rule(ahead)) continue;
    take_rule_name(ahead);
    skip_abnf_space(ahead);
    if (!ahead.sees("=/")) rule.is_spelled_out = true;
  }
}

const RuleNames::Definition* RuleNames::find(std::size_t file, const std::string& key) const {
  const auto found = files_[file].find(key);
  return found == files_[file].end() ? nullptr : &found->second;
}

std::optional<std::size_t> RuleNames::owner(std::size_t file, const std::string& key) const {
  // The core rules take what the first file makes of their names.
  std::vector<std::size_t> order{file == core() ? 0 : file, core()};
  for (std::size_t other = 0; other < core(); ++other) order.push_back(other);
  for (const std::size_t each : order) {
    if (const Definition* rule = find(each, key); rule != nullptr && rule->is_spelled_out) return each;
  }
  return std::nullopt;
}

const std::string& RuleNames::symbol(std::size_t file, std::string_view name) {
  const std::string key = to_lower(name);
  const std::optional<std::size_t> from = owner(file, key);
  const auto [entry, added] = symbols_.try_emplace({from, key});
  const bool is_own = find(file, key) != nullptr && file != core();
  if (added) entry->second = unique_.take(std::string(from && !is_own ? find(*from, key)->spelling : name));
  return entry->second;
}

bool RuleNames::is_spelled_out(std::size_t file, std::string_view name) const {
  return owner(file, to_lower(name)).has_value();
}

bool RuleNames::needs_core_rule(std::string_view name) const {
  return symbols_.contains({core(), to_lower(name)});
}

std::optional<std::string> RuleNames::referent(std::size_t file, std::string_view prose) {
  const std::string_view name(prose.begin(), std::find_if_not(prose.begin(), prose.end(), is_name_character));
  const std::string key = to_lower(name);
  if (name.size() == prose.size())
    return find(file, key) != nullptr || is_spelled_out(file, name) ? std::optional(symbol(file, name))
                                                                    : std::nullopt;
  if (!is_citation(prose.substr(name.size()))) return std::nullopt;
  for (std::size_t other = 0; other < files_.size(); ++other) {
    const Definition* rule = find(other, key);
    if (other != file && rule != nullptr && rule->is_spelled_out) return symbol(other, name);
  }
  // The documents may have been pasted into one file.
  const Definition* own = find(file, key);
  if (own == nullptr || !own->is_spelled_out || own->spelling != name) return std::nullopt;
  return symbol(file, name);
}

}  // namespace adjoin::read::abnf
