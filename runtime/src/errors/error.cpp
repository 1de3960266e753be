#include "error.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <mutex>

#include <adjoin/detail/program.hpp>

#include "../features/unification.hpp"
#include "../input/ties.hpp"
#include "../support/unicode.hpp"
#include "prefixes.hpp"

namespace adjoin {

namespace detail {
namespace {

TokenId token_at(const Input& input, std::uint32_t position) {
  if (input.is_sequence()) return first_terminal(input, position);
  const auto edge = std::partition_point(input.edges.begin(), input.edges.end(),
                                         [&](const InputEdge& other) { return other.from < position; });
  return edge != input.edges.end() && edge->from == position ? edge->terminal : unknown_token;
}

/// Names the code point too, where the text alone may not show.
std::string what_no_token_matches(std::string_view text, const Description& description) {
  const Character first = first_character(text);
  if (first.value == Character::stray_byte) return "the byte " + quote(text) + " is not UTF-8";
  std::array<char, 16> number{};
  if (first.size == text.size() && first.size > 1)
    std::snprintf(number.data(), number.size(), " (U+%04X)", static_cast<unsigned>(first.value));
  return (description.reads_characters != 0 ? "unexpected " : "no token matches ") + quote(text) +
         number.data();
}

std::string what_was_found(const ErrorData& error, const Description& description, bool has_lexer) {
  if (!error.found) return "unexpected end of input";
  if (!error.unknown_word) return "unexpected " + quote(*error.found);
  if (error.found->empty()) return "unknown token";
  return has_lexer ? what_no_token_matches(*error.found, description) : "unknown word " + quote(*error.found);
}

/// The symbols with a name whose first terminals are all expected, those with most such terminals first.
std::vector<Description::SymbolName> names_within(const LanguageData& language,
                                                  std::span<const TokenId> classes) {
  const Description& description = *language.description;
  const auto is_expected = [&](TokenId id) {
    return std::binary_search(classes.begin(), classes.end(), terminal_classes(language).class_of(id));
  };
  std::vector<Description::SymbolName> names;
  for (const Description::SymbolName name : description.symbol_names) {
    const auto starts = description.name_starts.slice(name.first_start, name.last_start);
    if (starts.empty() || !std::all_of(starts.begin(), starts.end(), is_expected)) continue;
    const auto is_smaller = [&](const auto& other) {
      return other.last_start - other.first_start < starts.size();
    };
    names.insert(std::find_if(names.begin(), names.end(), is_smaller), name);
  }
  return names;
}

/// Takes out of `classes` what the names cover.
std::vector<std::string> take_names(const LanguageData& language, std::vector<TokenId>& classes) {
  const Description& description = *language.description;
  std::vector<std::string> texts;
  for (const Description::SymbolName name : names_within(language, classes)) {
    const auto starts = description.name_starts.slice(name.first_start, name.last_start);
    if (std::erase_if(classes,
                      [&](TokenId id) { return std::binary_search(starts.begin(), starts.end(), id); }) > 0)
      texts.emplace_back(description.name_texts[name.text]);
  }
  return texts;
}

std::string what_was_expected(const LanguageData& language, std::vector<TokenId> classes, bool may_end,
                              bool has_lexer) {
  constexpr std::size_t listed = 8;
  const Description& description = *language.description;
  std::vector<std::string> choices = take_names(language, classes);
  const std::size_t count = terminal_classes(language).count_members(classes);
  for (const TokenId id : terminal_classes(language).members(classes, count > listed ? listed - 1 : listed))
    choices.push_back(spelling(description, id));
  if (count > listed)
    choices.push_back(std::to_string(count - (listed - 1)) + (has_lexer ? " other tokens" : " other words"));
  if (may_end) choices.emplace_back("the end of the input");
  if (choices.empty())
    return description.has_own_schema != 0 ? "the schema accepts no input; try without it"
                                           : "the grammar has no sentence";
  std::string text = "expected " + choices.front();
  for (std::size_t index = 1; index < choices.size(); ++index) {
    text.append(index + 1 == choices.size() ? " or " : ", ").append(choices[index]);
  }
  return text;
}

/// Names an unknown word that lies beyond the error, since mending the error would not be enough.
std::string later_unknown_word(const Language& language, const Sentence& sentence, std::uint32_t after) {
  if (sentence.places.empty()) return {};
  for (std::uint32_t position = after + 1; position < sentence.input.length; ++position) {
    if (token_at(sentence.input, position) != unknown_token) continue;
    return "; further on is the unknown word " +
           quote(sentence.token_text(language, unknown_token, position));
  }
  return {};
}

}  // namespace

std::string spelling(const Description& description, TokenId id) {
  const auto& named = description.named_terminals;
  const std::string_view text = description.terminals[id];
  return std::binary_search(named.begin(), named.end(), id) ? std::string(text) : quote(text);
}

std::string_view name_that_starts_with(const LanguageData& language, std::span<const TokenId> classes,
                                       TokenId terminal) {
  const Description& description = *language.description;
  for (const Description::SymbolName name : names_within(language, classes)) {
    const auto starts = description.name_starts.slice(name.first_start, name.last_start);
    if (std::binary_search(starts.begin(), starts.end(), terminal)) return description.name_texts[name.text];
  }
  return {};
}

[[gnu::cold]] ErrorData error_at(const Language& language, const Sentence& sentence, std::uint32_t position,
                                 Outlook outlook) {
  const Input& input = sentence.input;
  const LexerFault* fault = sentence.fault_at(position);
  const Token token = fault != nullptr ? sentence.token_in(unknown_token, fault->place)
                                       : sentence.token(language, token_at(input, position), position);
  ErrorData error{language, sentence.forgotten + position, token.offset, token.line, token.column};
  if (position < input.length) {
    if (!sentence.origins.empty()) error.value = sentence.origins[position].value;
    error.found = token.text;
    error.unknown_word = token.id == unknown_token;
  }
  error.classes = std::move(outlook.classes);
  const bool may_end = position < input.length && outlook.complete;
  const LanguageData& data = data_of(language);
  const bool has_lexer = data.program->scan != nullptr;
  const bool has_no_text = error.found && error.found->empty() && !error.unknown_word;
  error.message = has_no_text ? "unexpected " + spelling(*data.description, token.id)
                              : what_was_found(error, *data.description, has_lexer);
  error.message += "; " + what_was_expected(data, error.classes, may_end, has_lexer);
  // The parser's hopes are beside the point then, and may be for another place.
  if (fault != nullptr && !fault->reason.empty()) error.message = fault->reason;
  return error;
}

Error find_error(const Language& language, const Parts& parts, const Sentence& sentence,
                 const Budget& budget) {
  Prefixes prefixes(language, parts);
  const std::uint32_t position = prefixes.longest_viable(sentence.input, budget);
  ErrorData error =
      error_at(language, sentence, position, prefixes.outlook(sentence.input, position, budget));
  if (data_of(language).program->scan == nullptr)
    error.message += later_unknown_word(language, sentence, position);
  return Error(std::make_shared<const ErrorData>(std::move(error)));
}

[[gnu::cold]] Error find_clash(const Language& language, const Sentence& sentence, Forest& skeleton) {
  Unification::Explanation found =
      data_of(language).program->parts.features().explain_clash(language, sentence, skeleton);
  const Token token = sentence.token(language, token_at(sentence.input, found.position), found.position);
  ErrorData error{language, found.position, token.offset, token.line, token.column};
  if (found.position < sentence.input.length) error.found = token.text;
  error.message = std::move(found.message);
  error.clash = std::move(found.clash);
  return Error(std::make_shared<const ErrorData>(std::move(error)));
}

}  // namespace detail

std::size_t Error::token() const { return data_->token; }
std::size_t Error::offset() const { return data_->offset; }
std::size_t Error::line() const { return data_->line; }
std::size_t Error::column() const { return data_->column; }
const std::optional<std::string>& Error::found() const { return data_->found; }
bool Error::unknown_word() const { return data_->unknown_word; }
const std::optional<Clash>& Error::clash() const { return data_->clash; }
std::uint64_t Error::value() const { return data_->value; }
const std::vector<ErrorNote>& Error::notes() const { return data_->notes; }
const std::string& Error::message() const { return data_->message; }

const std::vector<std::string>& Error::expected() const {
  const detail::LanguageData& language = detail::data_of(data_->language);
  const detail::TerminalClasses& classes = detail::terminal_classes(language);
  const std::lock_guard lock(language.mutex);
  if (!data_->expected) data_->expected = classes.texts(data_->classes);
  return *data_->expected;
}

}  // namespace adjoin
