#include "compiler/read/automaton/syntax.hpp"

#include "compiler/automaton/text.hpp"
#include "compiler/read/lexical.hpp"

namespace adjoin::read::automaton_syntax {
namespace {

using namespace lexical;
using automaton::Mark;

std::string_view between(Iterator first, Iterator last) {
  return {first, static_cast<std::size_t>(last - first)};
}

bool scan_symbol(Iterator& first, Iterator last, Word& word) {
  const std::size_t length = automaton::special_name_length(between(first, last));
  if (length == 0) return scan_name(first, last, word);
  word = {std::string(first, length), {first, length}};
  first += length;
  return true;
}

constexpr Scanned<scan_symbol> symbol;

/// Semantic actions.
template <typename Target>
auto store(Target& target) {
  return [&target](auto& context) { target = x3::_attr(context); };
}
template <typename Target, typename Value>
auto set(Target& target, Value value) {
  return [&target, value](auto& /*context*/) { target = value; };
}

class StatementParser {
 public:
  StatementParser(Iterator first, Iterator last, bool marks) : first_(first), last_(last), marks_(marks) {}

  Statement statement() {
    if (take(x3::lit('('))) return triple();
    if (std::optional<Line> result = line()) return *result;
    if (std::optional<Setting> result = setting()) return *result;
    return move();
  }

  [[nodiscard]] Iterator position() const { return first_; }

 private:
  template <typename Parser>
  bool take(const Parser& parser) {
    Iterator next = first_;
    if (!x3::phrase_parse(next, last_, parser, blanks, x3::skip_flag::dont_post_skip)) return false;
    first_ = next;
    return true;
  }

  std::optional<Line> line() {
    Line line;
    if (!take(symbol[store(line.state)] >> ']')) return std::nullopt;
    const std::string_view hint = R"(as in `1] scan ("a", 2) ("b", 3);`)";
    take(expect(name[store(line.verb)], "`scan`, `write` or `read`", hint));
    do {
      Line::Choice& choice = line.choices.emplace_back();
      take(expect('(', line.choices.size() == 1 ? "`(`" : "`(` or `;`", hint) >>
           expect(string[store(choice.operand)] | symbol[store(choice.operand)], "a token or a stack symbol",
                  hint) >>
           expect(',', "`,`", hint) >> expect(symbol[store(choice.next)], "a state", hint) >>
           expect(')', "`)`"));
    } while (!take(x3::lit(';')));
    return line;
  }

  Triple triple() {
    const std::string_view hint = R"(as in `(up, "a", Z) -> (up, A Z);`, with `ε` for none)";
    Triple triple;
    const auto push = [&](auto& context) { triple.pushed.push_back(x3::_attr(context)); };
    const auto comma = expect(',', "`,`", hint);
    take(expect(symbol[store(triple.state)], "a state", hint) >> comma >>
         -(x3::lit("ε") | string[store(triple.token)]) >> comma);
    take(-symbol[store(triple.top)] >> expect(')', "`)`", hint) >> expect("->", "`->`", hint) >>
         expect('(', "`(`", hint));
    take(expect(symbol[store(triple.next)], "a state", hint) >> comma >> *symbol[push] >>
         expect(')', "`)`", hint) >> expect(';', "`;`", hint));
    const auto is_none = [](const Word& word) { return word.where == "ε"; };
    if (triple.top && is_none(*triple.top)) triple.top.reset();
    std::erase_if(triple.pushed, is_none);
    return triple;
  }

  /// No word is reserved, so a setting is known by its having no arrow.
  std::optional<Setting> setting() {
    Setting setting;
    const auto append = [&](auto& context) { setting.words.push_back(x3::_attr(context)); };
    if (!take(name[store(setting.keyword)] >> (symbol[append] | string[append]) % -x3::lit(',') >> ';')) {
      return std::nullopt;
    }
    return setting;
  }

  bool cell(Cell& cell) {
    const Iterator start = skip_blanks(first_, last_);
    const auto mark = [&](const char* sign, const char* ascii, Mark value) {
      return (x3::lit(sign) | x3::lit(ascii))[set(cell.mark, value)];
    };
    const bool marked = marks_ && take(mark("⊨w", "|=w", Mark::new_in_write) |
                                       mark("⊨e", "|=e", Mark::new_in_erase) | mark("→", "=", Mark::pass) |
                                       mark("↗", "/", Mark::grow) | mark("↘", "\\", Mark::shrink));
    if (!take(symbol[store(cell.symbol)])) {
      if (marked) fail_expecting(first_, last_, "a stack symbol after the mark");
      return false;
    }
    cell.brackets = take('[' >> -x3::lit("..")[set(cell.inherits, true)] >> -symbol[store(cell.index)] >>
                         expect(']', "`]`", "an index stack is written `[]`, `[..]` or `[.. x]`"));
    cell.where = between(start, first_);
    return true;
  }

  std::vector<Cell> side(std::string_view what) {
    std::vector<Cell> cells;
    for (Cell next; cell(next); next = {}) cells.push_back(next);
    if (cells.empty()) fail_expecting(first_, last_, what);
    return cells;
  }

  Move move() {
    Move move;
    Word label;
    const bool labelled = take(name[store(label)] >> ':');
    if (labelled) move.label = label.text;
    const Iterator start = skip_blanks(first_, last_);
    move.left = side(labelled ? "a transition" : "a statement");
    const std::string_view hint =
        R"(a transition is written `C -> F;`, or `C -"a"-> F;` if it reads a token)";
    take(-('-' >> string[store(move.token)]) >> expect("->", "`->`", hint));
    move.right = side("a stack symbol");
    move.where = between(start, first_);
    take(expect(';', "`;`", hint));
    return move;
  }

  Iterator first_;
  Iterator last_;
  bool marks_;
};

}  // namespace

Statement parse_statement(Iterator& first, Iterator last, bool marks) {
  StatementParser parser(first, last, marks);
  Statement statement = parser.statement();
  first = parser.position();
  return statement;
}

}  // namespace adjoin::read::automaton_syntax
