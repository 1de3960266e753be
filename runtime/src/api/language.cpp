#include <adjoin/language.hpp>

#include <algorithm>
#include <stdexcept>
#include <string>

#include "../input/language_data.hpp"

namespace adjoin {

Language detail::make_language(std::shared_ptr<const Program> program,
                               std::shared_ptr<const Description> description) {
  return Language(std::make_shared<const LanguageData>(std::move(program), std::move(description)));
}

Language detail::join_starts(std::vector<Language> languages) {
  Language first = languages.front();
  if (languages.size() > 1)
    first.starts_ = std::make_shared<const std::vector<Language>>(std::move(languages));
  return first;
}

bool detail::lists_other_starts(const Language& language) {
  return data_of(language).description->starts.size() > 1;
}

const detail::LanguageData& detail::data_of(const Language& language) { return *language.data_; }

std::string_view Language::name() const { return data_->description->name; }

std::size_t Language::token_count() const { return data_->description->terminals.size(); }

std::string_view Language::token_text(TokenId id) const {
  if (id >= token_count()) throw std::out_of_range("the language has no token " + std::to_string(id));
  return data_->description->terminals[id];
}

TokenId Language::find_token(std::string_view word) const { return data_->vocabulary.find(word); }

bool Language::has_trees() const { return data_->description->kind != detail::Description::automaton; }

bool Language::has_weights() const { return !data_->description->weights.empty(); }

std::string_view Language::start() const {
  const detail::Strings& names = data_->description->starts;
  return names.empty() ? std::string_view() : names[0];
}

std::vector<std::string_view> Language::starts() const {
  std::vector<std::string_view> names;
  if (starts_) {
    for (const Language& each : *starts_) names.push_back(each.start());
  } else if (has_trees()) {
    names.push_back(start());
  }
  return names;
}

Language Language::starting_at(std::string_view symbol) const {
  const std::vector<std::string_view> names = starts();
  const auto found = std::find(names.begin(), names.end(), symbol);
  if (found == names.end()) {
    std::string message = "`" + std::string(symbol) + "` is not a start symbol of this parser, which has";
    for (const std::string_view name : names) message.append(" `").append(name).append("`");
    throw std::invalid_argument(names.empty() ? message + " none" : message);
  }
  Language other = starts_ ? (*starts_)[static_cast<std::size_t>(found - names.begin())] : *this;
  other.starts_ = starts_;
  return other;
}

}  // namespace adjoin
