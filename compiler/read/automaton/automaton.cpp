#include "compiler/read/automaton/automaton.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include <adjoin/exceptions.hpp>

#include "compiler/automaton/program.hpp"
#include "compiler/read/automaton/syntax.hpp"
#include "compiler/support/files.hpp"
#include "compiler/support/includes.hpp"

namespace adjoin::read {
namespace {

using namespace automaton_syntax;
using automaton::Automaton;
using automaton::Program;
using automaton::Transition;
using automaton::Type;
using support::Location;

constexpr std::string_view unoriented_kind = "n-lia";

bool is_automaton_kind(std::string_view kind) {
  return kind == unoriented_kind || automaton::find_type(kind);
}

/// Names in the order of their first use.
struct Names {
  std::vector<std::string> names;
  std::vector<Location> locations;
  std::map<std::string, std::uint32_t> ids;

  std::uint32_t use(const std::string& name, const Location& location) {
    const auto [entry, is_new] = ids.try_emplace(name, names.size());
    if (is_new) {
      names.push_back(name);
      locations.push_back(location);
    }
    return entry->second;
  }
};

struct Name {
  std::string text;
  Location location;
};

class Reader {
 public:
  explicit Reader(support::Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Automaton run(const std::shared_ptr<const support::Source>& source, const Options& options) && {
    kind_ = kind_word(source->text);
    if (!is_automaton_kind(kind_)) {
      const std::string_view text = source->text;
      diagnostics_.error(locate(source, {skip_blanks(text.data(), text.data() + text.size()), 0}),
                         "an automaton starts with `pda`, `r-lia`, `l-lia` or `sd-lia`, and its name");
      diagnostics_.throw_if_errors();
    }
    type_ = automaton::find_type(kind_).value_or(Type::r_lia);
    read(source);
    if (kind_ == unoriented_kind) refuse_unoriented();
    diagnostics_.throw_if_errors();

    if (options.start) settings_["start"] = {{*options.start, {}}};
    Automaton result = program_.instructions.empty() ? from_transitions() : from_program();
    diagnostics_.throw_if_errors();
    result.type = type_;
    result.name = header_.text;
    result.files = std::move(files_);
    for (std::size_t id = 0; id < terminals_.names.size(); ++id) {
      result.terminals.push_back({terminals_.names[id], terminals_.locations[id]});
    }
    return result;
  }

 private:
  [[nodiscard]] Location at(std::string_view where) const { return locate(source_, where); }

  /// A file is read once, however often it is included.
  void read(const std::shared_ptr<const support::Source>& source) {
    const auto outer = std::exchange(source_, source);
    files_.push_back(source->name);
    open_.push_back(source->name);
    bool is_first = true;
    parse_statements(source, diagnostics_, [&](Iterator& first, Iterator last) {
      const bool opens_file = std::exchange(is_first, false);
      const Statement statement = parse_statement(first, last, type_ == Type::sd_lia);
      const auto* setting = std::get_if<Setting>(&statement);
      if (opens_file && setting != nullptr && setting->keyword.text == kind_ && setting->words.size() == 1) {
        if (!outer) header_ = {setting->words[0].text, at(setting->keyword.where)};
      } else if (opens_file && !outer) {
        throw SyntaxError{{first - 1, 1}, fmt::format("the first statement must be `{} NAME;`", kind_), {}};
      } else {
        std::visit([&](const auto& content) { add(content); }, statement);
      }
    });
    open_.pop_back();
    source_ = outer;
  }

  void include(const Word& name) {
    const std::string path = support::path_beside(source_->name, name.text);
    const auto is_it = [identity = support::file_identity(path)](const std::string& file) {
      return support::file_identity(file) == identity;
    };
    if (std::any_of(open_.begin(), open_.end(), is_it)) {
      throw SyntaxError{name.where, fmt::format("`{}` includes itself", path),
                        "includes may not form a cycle"};
    }
    if (std::any_of(files_.begin(), files_.end(), is_it)) return;
    if (open_.size() == include_limit)
      throw SyntaxError{name.where, fmt::format("includes nest more than {} deep", include_limit), {}};
    std::shared_ptr<const support::Source> source;
    try {
      source = support::load_included(path, diagnostics_);
    } catch (const GrammarError& error) {
      throw SyntaxError{name.where, error.diagnostics().front().message, {}};
    }
    read(source);
  }

  void add(const Setting& setting) {
    const Word& keyword = setting.keyword;
    const std::vector<Word>& words = setting.words;
    if (keyword.text == "include") {
      if (words.size() != 1 || !is_string(words[0])) {
        throw SyntaxError{words[0].where, "`include` takes one file name, in double quotes", {}};
      }
      return include(words[0]);
    }
    const std::vector<std::string> keywords = {"start", "final", "bottom", "accept", "include"};
    if (std::find(keywords.begin(), keywords.end(), keyword.text) == keywords.end()) {
      const std::string hint = support::suggest(keyword.text, keywords);
      throw SyntaxError{keyword.where, fmt::format("unknown statement `{}`", keyword.text),
                        hint.empty() ? "a transition has an arrow, as in `C -> F;`" : hint};
    }
    std::vector<Name>& names = settings_[keyword.text];
    if (!names.empty())
      throw SyntaxError{keyword.where, fmt::format("`{}` is given twice", keyword.text), {}};
    for (const Word& word : words) names.push_back({word.text, at(word.where)});
  }

  grammar::TerminalId terminal(const Word& word) {
    if (word.text.empty())
      throw SyntaxError{word.where, "a token cannot be empty", "to read nothing, leave it out"};
    return terminals_.use(word.text, at(word.where));
  }

  void check_unmixed(bool other_is_empty, std::string_view where) const {
    if (!other_is_empty)
      throw SyntaxError{where, "a `pda` has either transitions or a program, not both", {}};
  }

  void add(const Move& move) {
    check_unmixed(program_.instructions.empty(), move.where);
    const Vocabulary vocabulary{[&](const Word& word) { return symbols_.use(word.text, at(word.where)); },
                                [&](const Word& word) { return indices_.use(word.text, at(word.where)); },
                                [&](const Word& word) { return terminal(word); }};
    const Transition transition = to_transition(move, type_, vocabulary);
    if (kind_ != unoriented_kind) check_allowed(transition, type_, move.where);
    transitions_.push_back(transition);
    locations_.push_back(at(move.where));
  }

  void add(const Line& line) {
    using Kind = Program::Instruction::Kind;
    if (type_ != Type::pda)
      throw SyntaxError{line.state.where, "only a `pda` can be written as a program", {}};
    check_unmixed(transitions_.empty(), line.state.where);
    const std::string& verb = line.verb.text;
    if (verb != "scan" && verb != "write" && verb != "read") {
      throw SyntaxError{line.verb.where, "an instruction is `scan`, `write` or `read`",
                        support::suggest(verb, {"scan", "write", "read"})};
    }
    const Kind kind = verb == "scan" ? Kind::scan : verb == "write" ? Kind::write : Kind::read;
    const std::uint32_t state = states_.use(line.state.text, at(line.state.where));
    for (const auto& [operand, next] : line.choices) {
      if (is_string(operand) != (kind == Kind::scan)) {
        const char* wanted =
            kind == Kind::scan ? "a token, in double quotes" : "a stack symbol, without quotes";
        throw SyntaxError{operand.where, fmt::format("`{}` takes {}", verb, wanted), {}};
      }
      const std::uint32_t id =
          kind == Kind::scan ? terminal(operand) : symbols_.use(operand.text, at(operand.where));
      program_.instructions.push_back({kind, state, id, states_.use(next.text, at(next.where))});
    }
  }

  /// It becomes a scan, a read and a write for each symbol, with new states in between.
  void add(const Triple& triple) {
    using Kind = Program::Instruction::Kind;
    if (type_ != Type::pda) throw SyntaxError{triple.state.where, "only a `pda` has states", {}};
    check_unmixed(transitions_.empty(), triple.state.where);
    const auto symbol = [&](const Word& word) { return symbols_.use(word.text, at(word.where)); };
    std::vector<std::pair<Kind, std::uint32_t>> moves;
    if (triple.token) moves.emplace_back(Kind::scan, terminal(*triple.token));
    if (triple.top) moves.emplace_back(Kind::read, symbol(*triple.top));
    for (auto pushed = triple.pushed.rbegin(); pushed != triple.pushed.rend(); ++pushed)
      moves.emplace_back(Kind::write, symbol(*pushed));
    if (moves.empty())
      moves = {{Kind::write, symbol({"ε", triple.state.where})},
               {Kind::read, symbol({"ε", triple.state.where})}};
    std::uint32_t state = states_.use(triple.state.text, at(triple.state.where));
    for (const auto& move : moves) {
      const bool is_last = &move == &moves.back();
      const std::uint32_t next =
          is_last ? states_.use(triple.next.text, at(triple.next.where)) : passing_state(triple.state);
      program_.instructions.push_back({move.first, std::exchange(state, next), move.second, next});
    }
  }

  /// No statement can name it.
  std::uint32_t passing_state(const Word& from) {
    states_.names.push_back(fmt::format("{}.{}", from.text, states_.names.size()));
    states_.locations.push_back(at(from.where));
    return states_.names.size() - 1;
  }

  void refuse_unoriented() {
    std::optional<std::size_t> first;
    for (std::size_t id = 0; id < transitions_.size(); ++id) {
      const std::optional<Type> type = orientation(transitions_[id]);
      if (type && !first) first = id;
      if (!type || type == orientation(transitions_[*first])) continue;
      diagnostics_.error(
          locations_[id],
          fmt::format("this transition is {}-oriented, and the one on line {} is not",
                      type == Type::l_lia ? "left" : "right", locations_[*first].line()),
          "an automaton that mixes the orientations without modes (N-LIA) accepts more than TAG can, "
          "and has no tabulation; an `sd-lia` has both");
      return;
    }
    diagnostics_.error(header_.location, "an N-LIA has no tabulation",
                       "declare an `r-lia`, an `l-lia` or an `sd-lia`");
  }

  std::uint32_t find(const Names& names, const Name& name, std::string_view what, std::string hint = {}) {
    const auto found = names.ids.find(name.text);
    if (found != names.ids.end()) return found->second;
    if (hint.empty()) hint = support::suggest(name.text, names.names);
    diagnostics_.error(name.location,
                       fmt::format("the {} `{}` does not occur in the automaton", what, name.text), hint);
    return 0;
  }

  std::optional<Name> single(const std::string& keyword) {
    const std::vector<Name>& names = settings_[keyword];
    if (names.size() > 1)
      diagnostics_.error(names[1].location, fmt::format("`{}` takes one stack symbol", keyword));
    return names.empty() ? std::nullopt : std::optional(names[0]);
  }

  automaton::SymbolId end_symbol(const std::string& keyword, const std::string& usual) {
    const std::string what = keyword + " symbol";
    if (const std::optional<Name> name = single(keyword)) return find(symbols_, *name, what);
    return find(symbols_, {usual, header_.location}, what,
                fmt::format("name another with `{} SYMBOL;`", keyword));
  }

  Automaton from_transitions() {
    for (const char* keyword : {"bottom", "accept"}) {
      if (settings_[keyword].empty()) continue;
      diagnostics_.error(settings_[keyword][0].location,
                         fmt::format("`{}` belongs to a program with states", keyword));
    }
    Automaton result{.symbols = symbols_.names, .indices = indices_.names};
    result.initial = end_symbol("start", "$0");
    result.final = end_symbol("final", "$f");
    result.transitions = std::move(transitions_);
    if (!diagnostics_.has_errors()) warn_of_missing_symbols(result);
    return result;
  }

  void warn_of_missing_symbols(const Automaton& automaton) {
    std::vector<bool> made(automaton.symbols.size());
    made[automaton.initial] = true;
    for (const Transition& transition : automaton.transitions) {
      made[transition.form == Transition::Form::push ? transition.upper : transition.to] = true;
    }
    for (std::size_t id = 0; id < made.size(); ++id) {
      if (made[id]) continue;
      diagnostics_.warning(symbols_.locations[id],
                           fmt::format("no transition puts `{}` on the stack", symbols_.names[id]));
    }
  }

  void read_acceptance() {
    const std::vector<Name>& words = settings_["accept"];
    if (words.empty()) return;
    std::string phrase = "accept";
    for (const Name& word : words) phrase += ' ' + word.text;
    if (phrase == "accept by final state") {
      program_.needs_empty_stack = false;
    } else if (phrase == "accept by empty stack") {
      program_.needs_final_state = false;
    } else if (phrase != "accept by final state and empty stack") {
      diagnostics_.error(words[0].location,
                         "expected `by final state`, `by empty stack` or `by final state and empty stack`");
    }
  }

  Automaton from_program() {
    read_acceptance();
    for (const Name& name : settings_["start"])
      program_.initial_states.push_back(find(states_, name, "state"));
    if (program_.initial_states.empty()) program_.initial_states = {0};
    const std::vector<Name>& finals = settings_["final"];
    for (const Name& name : finals) program_.final_states.push_back(find(states_, name, "state"));
    if (program_.needs_final_state && finals.empty()) {
      diagnostics_.error(header_.location, "the program has no final state",
                         "add `final STATE;`, or `accept by empty stack;`");
    } else if (!program_.needs_final_state && !finals.empty()) {
      diagnostics_.warning(finals[0].location, "final states play no part in acceptance by empty stack");
    }
    if (const std::optional<Name> name = single("bottom"))
      program_.bottom = symbols_.use(name->text, name->location);
    if (!program_.needs_final_state && states_.ids.size() < states_.names.size()) {
      // The stack may be empty in the middle of a transition, which must not accept.
      program_.needs_final_state = true;
      program_.final_states.clear();
      for (const auto& named : states_.ids) program_.final_states.push_back(named.second);
    }
    program_.states = states_.names;
    program_.stack_symbols = symbols_.names;
    return to_automaton(program_);
  }

  support::Diagnostics& diagnostics_;
  std::shared_ptr<const support::Source> source_;  // the one being read
  std::vector<std::string> files_;
  std::vector<std::string> open_;  // those being read
  std::string kind_;
  Type type_ = Type::pda;
  Name header_;
  std::map<std::string, std::vector<Name>> settings_;
  Names terminals_;
  Names symbols_;
  Names indices_;
  Names states_;
  std::vector<Transition> transitions_;
  std::vector<Location> locations_;  // of the transitions
  Program program_;
};

}  // namespace

GrammarOrAutomaton read_any_file(const std::string& path, const Options& options,
                                 support::Diagnostics& diagnostics) {
  std::error_code ignored;
  // A pipe can be read only once.
  if (!std::filesystem::is_regular_file(path, ignored)) {
    return read_any_text(support::read_bytes(path), path, options, diagnostics);
  }
  if (is_automaton_kind(kind_word_of_file(path))) return read_automaton_file(path, options, diagnostics);
  return read_file(path, options, diagnostics);
}

GrammarOrAutomaton read_any_text(std::string_view text, const std::string& name, const Options& options,
                                 support::Diagnostics& diagnostics) {
  support::Diagnostics noted_later;
  const std::string kind = kind_word(support::make_source(std::string(text), name, noted_later)->text);
  if (is_automaton_kind(kind)) return read_automaton_text(text, name, options, diagnostics);
  return read_text(text, name, options, diagnostics);
}

Automaton read_automaton_file(const std::string& path, const Options& options,
                              support::Diagnostics& diagnostics) {
  return Reader(diagnostics).run(support::load_source(path, diagnostics), options);
}

Automaton read_automaton_text(std::string_view text, const std::string& name, const Options& options,
                              support::Diagnostics& diagnostics) {
  return Reader(diagnostics).run(support::make_source(std::string(text), name, diagnostics), options);
}

Automaton read_automaton_text(std::string_view text) {
  support::Diagnostics diagnostics;
  return read_automaton_text(text, "<text>", {}, diagnostics);
}

}  // namespace adjoin::read
