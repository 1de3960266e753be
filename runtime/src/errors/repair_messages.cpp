// The errors of an input that was repaired, each saying what was done about it.
#include <algorithm>

#include "../input/language_data.hpp"
#include "../input/ties.hpp"
#include "../support/unicode.hpp"
#include "error.hpp"

namespace adjoin::detail {
namespace {

class Messages {
 public:
  Messages(const TreeData& tree, std::span<const Edit> all_edits, std::span<const TreeRef> parents)
      : tree_(tree),
        sentence_(*tree.sentence),
        language_(data_of(tree.language)),
        all_edits_(all_edits),
        parents_(parents) {}

  Error describe(const Mistake& mistake) const {
    ErrorData error = error_at(tree_.language, sentence_, mistake.shown_at, mistake.outlook);
    if (mistake.is_last_allowed) {
      error.message += "; there are too many errors, so the rest is skipped";
    } else if (!error.unknown_word && is_worth_saying(mistake)) {
      error.message.clear();
      for (const Edit& edit : mistake.edits) add_edit(mistake, edit, error);
    }
    for (const Edit& edit : mistake.edits) add_open_bracket(edit, error);
    return Error(std::make_shared<const ErrorData>(std::move(error)));
  }

 private:
  static constexpr std::size_t most_listed = 4;

  /// Otherwise "unexpected x; expected y" says it best.
  [[nodiscard]] bool is_worth_saying(const Mistake& mistake) const {
    const auto adds = [&](const Edit& edit) {
      return !edit.added.empty() && edit.added.front() != Input::yacc_error;
    };
    // A fault of indentation has no text to show.
    const auto is_unclear = [&](const Edit& edit) {
      return edit.skipped > most_listed || (edit.skipped > 0 && written(edit.position) == quote(""));
    };
    const auto& edits = mistake.edits;
    if (edits.empty() || std::any_of(edits.begin(), edits.end(), is_unclear)) return false;
    return std::any_of(edits.begin(), edits.end(), adds) ||
           (edits.front().added.empty() && edits.front().position != mistake.shown_at);
  }

  [[nodiscard]] Token token(std::uint32_t position) const {
    return sentence_.token(tree_.language, first_terminal(sentence_.input, position), position);
  }

  [[nodiscard]] std::string written(std::uint32_t position) const {
    const Token found = token(position);
    return found.text.empty() && found.id != unknown_token ? spelling(*language_.description, found.id)
                                                           : quote(found.text);
  }

  [[nodiscard]] std::string skipped(const Edit& edit) const {
    std::string text = written(edit.position);
    for (std::uint32_t position = edit.position + 1; position < edit.end(); ++position)
      text += " " + written(position);
    return text;
  }

  [[nodiscard]] std::string added(const Mistake& mistake, const Edit& edit) const {
    if (edit.added.size() == 1 && edit.position == mistake.shown_at) {
      const std::string_view name =
          name_that_starts_with(language_, mistake.outlook.classes, edit.added.front());
      if (!name.empty()) return std::string(name);
    }
    std::string text;
    for (std::size_t i = 0; i < std::min(edit.added.size(), most_listed); ++i)
      text += (i == 0 ? "" : " ") + spelling(*language_.description, edit.added[i]);
    if (edit.added.size() > most_listed)
      text += " and " + std::to_string(edit.added.size() - most_listed) + " more";
    return text;
  }

  void add_edit(const Mistake& mistake, const Edit& edit, ErrorData& error) const {
    std::string text;
    if (edit.added.empty()) {
      text = "stray " + skipped(edit);
    } else if (edit.skipped > 0) {
      text = "expected " + added(mistake, edit) + " in place of " + skipped(edit);
    } else {
      text = "missing " + added(mistake, edit) +
             (edit.position == sentence_.input.length ? " at the end of the input"
                                                      : " before " + written(edit.position));
    }
    if (edit.position != mistake.shown_at) {
      const Token place = token(edit.position);
      error.notes.push_back({place.offset, place.line, place.column, "the repair is here"});
      if (place.line != error.line) text += " on line " + std::to_string(place.line);
    }
    error.message += (error.message.empty() ? "" : ", and ") + text;
  }

  /// The last sibling before a missing bracket that opens it; or the first, if a keyword ends their parent.
  [[nodiscard]] std::optional<std::uint32_t> opening_of(const Edit& edit, TreeRef parent) const {
    constexpr std::string_view closers = ")]}";
    constexpr std::string_view openers = "([{";
    const std::string_view closer = language_.description->terminals[edit.added.front()];
    const auto children = tree_.children_of(parent);
    const std::size_t kind = closer.size() == 1 ? closers.find(closer) : std::string_view::npos;
    for (auto child = children.rbegin(); kind != std::string_view::npos && child != children.rend();
         ++child) {
      const std::uint32_t position = tree_.node(*child).from;
      if (tree_.is_token(*child) && position < edit.position && token(position).text.ends_with(openers[kind]))
        return position;
    }
    const bool is_keyword =
        spelling(*language_.description, edit.added.front()) != closer && closer.size() > 1;
    const TreeNode last = tree_.node(children.back());
    if (!is_keyword || !tree_.is_token(children.front()) || last.kind != TreeNode::missing_kind)
      return std::nullopt;
    return last.from == edit.end() ? std::optional(tree_.node(children.front()).from) : std::nullopt;
  }

  void add_open_bracket(const Edit& edit, ErrorData& error) const {
    const auto whole = std::partition_point(all_edits_.begin(), all_edits_.end(), [&](const Edit& other) {
      return other.position < edit.position;
    });
    if (edit.added.empty() || parents_.empty() || whole == all_edits_.end() ||
        whole->position != edit.position)
      return;
    if (edit.added.front() == Input::yacc_error) return;
    const std::optional<std::uint32_t> opening = opening_of(*whole, parents_[whole - all_edits_.begin()]);
    if (!opening) return;
    const Token place = token(*opening);
    error.notes.push_back({place.offset, place.line, place.column, "to close this " + quote(place.text)});
  }

  const TreeData& tree_;
  const Sentence& sentence_;
  const LanguageData& language_;
  std::span<const Edit> all_edits_;
  std::span<const TreeRef> parents_;
};

}  // namespace

std::vector<Error> describe_mistakes(const TreeData& tree, std::span<const Mistake> mistakes,
                                     std::span<const Edit> edits, std::span<const TreeRef> parents) {
  const Messages messages(tree, edits, parents);
  std::vector<Error> errors;
  errors.reserve(mistakes.size());
  for (const Mistake& mistake : mistakes) errors.push_back(messages.describe(mistake));
  return errors;
}

}  // namespace adjoin::detail
