// The Spirit X3 grammar of `.adj`. It needs no backtracking past a statement's first two words, so each
// mistake is reported where it stands.
#include "compiler/read/adj/syntax.hpp"

#include <algorithm>

#include "compiler/read/lexical.hpp"

namespace adjoin::read::syntax {
namespace {

namespace x3 = boost::spirit::x3;
using lexical::expect;
using lexical::keyword;
using lexical::name;
using x3::lit;
using Operator = grammar::Expression::Kind;

// Words that only grammars have

bool scan_sign(Iterator& first, Iterator last, Word& word) {
  if (first == last || (*first != '+' && *first != '-')) return false;
  word = {{*first}, {first, 1}};
  ++first;
  return true;
}

/// A name with `=` or `+=` right after it. That stays unread.
bool scan_field(Iterator& first, Iterator last, Word& word) {
  if (!scan_name(first, last, word)) return false;
  const std::string_view rest(first, last - first);
  return rest.starts_with('=') || rest.starts_with("+=");
}

/// Matches nothing, and tells where.
bool scan_place(Iterator& first, Iterator last, Word& word) {
  word.where = {first, first == last ? 0U : 1U};
  return true;
}

/// The end of the last word before `next`, in a statement that was parsed up to there.
Iterator last_word_end(Iterator first, Iterator next) {
  Word word;
  for (Iterator start = first; start != next; start = skip_blanks(first, next)) {
    first = start;
    if (!scan_name(first, next, word) && !scan_string(first, next, word) && !scan_pattern(first, next, word))
      ++first;
  }
  return first;
}

/// Returns the place after the `;`. A missing one is marked at the end of its line, not on the next.
Iterator end_statement(Iterator start, Iterator first, Iterator last) {
  const Iterator next = skip_blanks(first, last);
  if (next != last && *next == ';') return next + 1;
  const Iterator end = last_word_end(start, next);
  Word following;
  if (Iterator after = next; scan_name(after, last, following) && std::find(end, next, '\n') != next) {
    throw SyntaxError{{end, 0}, "expected `;`, found the end of the line", "every statement ends with `;`"};
  }
  fail_expecting(end, last, "`;`", next != last && *next == ')' ? "this `)` closes nothing" : "");
}

constexpr lexical::Scanned<scan_number> number;
constexpr lexical::Scanned<scan_sign> sign;
constexpr lexical::Scanned<scan_field> field;
constexpr lexical::Scanned<scan_place> place;

struct Depth;

/// Bounds the recursion of the parser, and so that of everything that walks its result.
template <class Subject>
struct Nested : x3::unary_parser<Subject, Nested<Subject>> {
  static constexpr bool is_pass_through_unary = true;
  constexpr explicit Nested(const Subject& subject) : x3::unary_parser<Subject, Nested<Subject>>(subject) {}

  template <class Context, class RuleContext, class Attribute>
  bool parse(Iterator& first, Iterator last, const Context& context, RuleContext& rule,
             Attribute& attribute) const {
    int& depth = x3::get<Depth>(context);
    if (++depth > nesting_limit) {
      throw SyntaxError{
          {first - 1, 1}, "this nests more than " + std::to_string(nesting_limit) + " deep", {}};
    }
    const bool matched = this->subject.parse(first, last, context, rule, attribute);
    --depth;
    return matched;
  }
};

// Actions

template <class Member>
constexpr auto set(Member member) {
  return [member](auto& context) { x3::_val(context).*member = std::move(x3::_attr(context)); };
}

template <class Member, class Constant>
constexpr auto set(Member member, Constant constant) {
  return [member, constant](auto& context) { x3::_val(context).*member = constant; };
}

template <class Member>
constexpr auto push(Member member) {
  return [member](auto& context) { (x3::_val(context).*member).push_back(std::move(x3::_attr(context))); };
}

constexpr auto take = [](auto& context) { x3::_val(context) = std::move(x3::_attr(context)); };

constexpr auto symbol_of(Symbol::Kind kind) {
  return [kind](auto& context) { x3::_val(context) = Symbol{kind, std::move(x3::_attr(context)), {}}; };
}

constexpr auto leaf_of(Symbol::Kind kind) {
  return [kind](auto& context) {
    x3::_val(context).label = std::move(x3::_attr(context));
    x3::_val(context).kind = kind;
  };
}

Node::Details& details(Node& node) {
  if (!node.details) node.details = std::make_shared<Node::Details>();
  return *node.details;
}

template <class Member>
constexpr auto push_detail(Member member) {
  return [member](auto& context) {
    (details(x3::_val(context)).*member).push_back(std::move(x3::_attr(context)));
  };
}

/// A run of operators is one operator: the same, or else `*`.
void apply_operator(Expression& operand, Operator kind) {
  if (operand.kind == Operator::optional || operand.kind == Operator::star ||
      operand.kind == Operator::plus) {
    if (operand.kind != kind) operand.kind = Operator::star;
    operand.operators.push_back(kind);
    return;
  }
  Expression result{.kind = kind, .operators = {kind}};
  result.symbol.word.where = operand.symbol.word.where;
  result.children.push_back(std::move(operand));
  operand = std::move(result);
}

constexpr auto postfix(Operator kind) {
  return [kind](auto& context) { apply_operator(x3::_val(context), kind); };
}

constexpr auto repeat(Repetition::Kind kind) {
  return [kind](auto& context) {
    Expression& operand = x3::_val(context);
    Expression result{.kind = Operator::choice, .repetition = Repetition{kind}};
    result.symbol.word.where = operand.symbol.word.where;
    result.children.push_back(std::move(operand));
    operand = std::move(result);
  };
}

constexpr auto set_least = [](auto& context) { x3::_val(context).repetition->least = x3::_attr(context); };
constexpr auto set_most = [](auto& context) { x3::_val(context).repetition->most = x3::_attr(context); };
constexpr auto set_range = [](auto& context) { x3::_val(context).repetition->is_range = true; };
constexpr auto mark_value = [](auto& context) { x3::_val(context).where = x3::_attr(context).where; };
constexpr auto mark_expression = [](auto& context) { x3::_val(context).symbol.word = x3::_attr(context); };
constexpr auto set_sign = [](auto& context) { x3::_val(context).value.atoms = {x3::_attr(context)}; };
constexpr auto set_name = [](auto& context) { details(x3::_val(context)).name = x3::_attr(context); };
constexpr auto mark_head = [](auto& context) { x3::_val(context).node = x3::_attr(context); };
constexpr auto merge_structure = [](auto& context) {
  Value& value = x3::_attr(context);
  value.variables.insert(value.variables.end(), x3::_val(context).variables.begin(),
                         x3::_val(context).variables.end());
  x3::_val(context) = std::move(value);
};

// Feature structures

// Every parser is constexpr, which needs a name for each rule, so that a grammar can be loaded before main.

constexpr x3::rule<struct AtomRule, Word> atom = "atom";
constexpr x3::rule<struct ValueRule, Value> value = "value";
constexpr x3::rule<struct FeatureRule, Feature> feature = "feature";
constexpr x3::rule<struct StructureRule, Value> structure = "structure";
constexpr x3::rule<struct BracketsRule, Brackets> brackets = "brackets";

constexpr auto variable = '?' >> expect(name, "the name of a variable")[push(&Value::variables)];
constexpr auto atom_def = name[take] | sign[take] | lexical::string[take];
constexpr auto known_value =
    structure[merge_structure] |
    (atom[push(&Value::atoms)] >> *('|' >> expect(atom, "an atom")[push(&Value::atoms)]));
constexpr auto value_def = (variable >> -('=' >> expect(known_value, "a value"))) | known_value;
constexpr auto feature_def = (sign[set_sign] >> expect(name, "the name of a feature")[set(&Feature::name)]) |
                             (name[set(&Feature::name)] >>
                              expect('=', "`=`", "a feature is `[name=value]`, and a stack `[.. index]`") >>
                              expect(value, "a value")[set(&Feature::value)]);
constexpr auto member = variable | feature[push(&Value::features)];
constexpr auto structure_def = &lit('[') >> place[mark_value] >> '[' >>
                               Nested(-(member >> *(',' >> member) >> -lit(',')) >> expect(']', "`]`"));
constexpr auto brackets_def =
    ((lit('[') >> "..")[set(&Brackets::inherits, true)] >> -name[set(&Brackets::index)] >>
     expect(']', "`]`", "a rule names at most one index on a stack")) |
    structure[set(&Brackets::structure)];

// Rules

constexpr x3::rule<struct NamedRule, Symbol> named = "named";
constexpr x3::rule<struct LiteralRule, Symbol> literal = "literal";
constexpr x3::rule<struct PatternRule, Symbol> pattern = "pattern";
constexpr x3::rule<struct DecoratedRule, Symbol> decorated = "decorated";
constexpr x3::rule<struct OperandRule, Expression> operand = "operand";
constexpr x3::rule<struct ItemRule, Expression> item = "item";
constexpr x3::rule<struct SequenceRule, Expression> sequence = "sequence";
constexpr x3::rule<struct AlternativeRule, Alternative> alternative = "alternative";
constexpr x3::rule<struct RuleRule, Rule> rule = "rule";

constexpr auto named_def = name[symbol_of(Symbol::Kind::name)];
constexpr auto literal_def = lexical::string[symbol_of(Symbol::Kind::string)];
constexpr auto pattern_def = lexical::pattern[symbol_of(Symbol::Kind::pattern)];
constexpr auto decorated_def = named[take] >> -brackets[push(&Symbol::brackets)];
// A name before an arrow starts the next rule.
constexpr auto child = literal[set(&Expression::symbol)] | pattern[set(&Expression::symbol)] |
                       (decorated >> !lit("->"))[set(&Expression::symbol)];
constexpr auto group = &lit('(') >> place[mark_expression] >> '(' >>
                       Nested(sequence[push(&Expression::children)] % '|') >> expect(')', "`)`");
constexpr auto primary = (child >> x3::eps[set(&Expression::kind, Operator::symbol)]) |
                         (group >> x3::eps[set(&Expression::kind, Operator::choice)]);
constexpr auto operators = *(lit('?')[postfix(Operator::optional)] | lit('*')[postfix(Operator::star)] |
                             lit('+')[postfix(Operator::plus)]);
constexpr auto counts = lit('{')[repeat(Repetition::Kind::counted)] >> -number[set_least] >>
                        -(lit(',')[set_range] >> -number[set_most]) >>
                        expect('}', "`}`", "counts are written `{3}`, `{2,5}`, `{2,}` or `{,5}`");
constexpr auto operand_def = ((field[set(&Expression::field)] >>
                               -lit('+')[set(&Expression::field_is_list, true)] >> '=' >>
                               expect(primary, "a symbol or a group")) |
                              primary) >>
                             operators >> -(counts >> operators);
constexpr auto item_def = operand[take] >> -((lit("%%")[repeat(Repetition::Kind::separated_or_ended)] |
                                              lit('%')[repeat(Repetition::Kind::separated)]) >>
                                             expect(operand, "a separator")[push(&Expression::children)]);
constexpr auto sequence_def = place[mark_expression] >> *item[push(&Expression::children)];
constexpr auto annotation = (keyword("dprec") >> number[set(&Alternative::dprec)]) |
                            number[push(&Alternative::weights)] | named[push(&Alternative::levels)] |
                            literal[push(&Alternative::levels)];
constexpr auto ban = push(&Alternative::not_before);
constexpr auto banned = literal[ban] | pattern[ban] | expect(named, "a terminal")[ban];
constexpr auto restriction = '!' >> (lit('.')[set(&Alternative::ends_input, true)] |
                                     ('(' >> banned % '|' >> expect(')', "`)`")) | banned);
constexpr auto alternative_def = -(name >> ':' >> !lit(':'))[set(&Alternative::label)] >>
                                 sequence[set(&Alternative::right)] >> -restriction >>
                                 *('@' >>
                                   expect(annotation, "a weight or a level", "a weight is not negative"));
constexpr auto rule_def = decorated[set(&Rule::left)] >> "->" >> alternative[push(&Rule::alternatives)] % '|';

// Trees

constexpr x3::rule<struct NodeRule, Node> node = "node";
constexpr x3::rule<struct TreeRule, Tree> tree = "tree";

constexpr auto anchor = lit("<>") | "◇" | "⋄";
constexpr auto mark = lit('*')[set(&Node::mark, Node::Mark::foot)] |
                      (lit('!') | "↓")[set(&Node::mark, Node::Mark::substitution)] |
                      anchor[set(&Node::mark, Node::Mark::anchor)];
constexpr auto allowed = '{' >>
                         expect(name, "the name of a tree")[push_detail(&Node::Details::allowed)] % ',' >>
                         expect('}', "`}`");
constexpr auto constraint =
    keyword("na")[set(&Node::adjunction, grammar::Adjunction::none)] |
    (keyword("sa")[set(&Node::adjunction, grammar::Adjunction::optional)] >> -allowed) |
    (keyword("oa")[set(&Node::adjunction, grammar::Adjunction::obligatory)] >> -allowed);
constexpr auto head = name[leaf_of(Symbol::Kind::name)] >>
                      -(':' >> expect(name, "a name for the node")[set_name]) >> -mark >>
                      -('@' >> expect(constraint, "`na`, `sa` or `oa`")) >>
                      *structure[push_detail(&Node::Details::features)];
constexpr auto node_def = (lit('(')[set(&Node::parenthesised, true)] >> expect(head, "a label") >>
                           Nested(*node[push(&Node::children)]) >> expect(')', "a node or `)`")) |
                          lexical::string[leaf_of(Symbol::Kind::string)] | head |
                          lexical::pattern[leaf_of(Symbol::Kind::pattern)];
constexpr auto equals = expect('=', "`=`");
constexpr auto tree_def = (keyword("initial") | keyword("auxiliary")[set(&Tree::auxiliary, true)]) >>
                          expect(name, "a name for the tree")[set(&Tree::name)] >>
                          -('@' >>
                            expect(number, "a weight", "a weight is not negative")[push(&Tree::weights)]) >>
                          -structure[set(&Tree::interface)] >> equals >> place[set(&Tree::body)] >>
                          expect(node, "a tree")[set(&Tree::root)];

// The lexicon

constexpr x3::rule<struct EquationRule, Equation> equation = "equation";
constexpr x3::rule<struct LemmaRule, Lemma> lemma = "lemma";
constexpr x3::rule<struct ReadingRule, Reading> reading = "reading";
constexpr x3::rule<struct FormsRule, Forms> forms = "forms";

constexpr auto node_features = +structure[push(&Equation::features)];
constexpr auto equation_def =
    (&anchor >> place[mark_head] >> anchor >> expect(node_features, "`[`")) |
    (name[set(&Equation::node)] >>
     (node_features | (equals >> expect(lexical::string, "a word in quotes")[set(&Equation::word)])));
constexpr auto a_weight = expect(number, "a weight", "a weight is not negative");
constexpr auto lemma_def = keyword("lemma") >> expect(name, "a name for the lemma")[set(&Lemma::name)] >>
                           -('@' >> a_weight[push(&Lemma::weights)]) >>
                           -structure[set(&Lemma::interface)] >> equals >>
                           expect(name, "a family or a tree")[push(&Lemma::trees)] % ',' >>
                           -(keyword("with") >>
                             expect(equation, "the name of a node")[push(&Lemma::equations)] % ',');
constexpr auto reading_def = decorated[set(&Reading::lemma)] >> -('@' >> a_weight[push(&Reading::weights)]);
constexpr auto form = literal[push(&Forms::words)] | (&keyword("default") >> named[push(&Forms::words)]);
constexpr auto forms_def = keyword("word") >> expect(+form, "a word in quotes, or `default`") >> equals >>
                           expect(reading, "a lemma, a family or a tree")[push(&Forms::readings)] % '|';

// Declarations

constexpr x3::rule<struct DeclarationRule, Declaration> declaration = "declaration";
constexpr x3::rule<struct ClauseRule, Declaration> clause = "clause";
constexpr x3::rule<struct LexerStatementRule, Declaration> lexer_statement = "lexer statement";
constexpr x3::rule<struct StatementRule, Statement> statement = "statement";

constexpr auto argument = push(&Declaration::arguments);
constexpr auto opening = name[set(&Declaration::keyword)];
constexpr auto a_name = expect(named, "a name")[argument];
constexpr auto a_pattern = expect(pattern, "a pattern between slashes")[argument];
// In a list, a name that starts a rule means that the `;` is missing.
constexpr auto listed = literal[argument] | (named >> !(lit("->") | '['))[argument];
constexpr auto declaration_def =
    (&(keyword("cfg") | keyword("tag") | keyword("tig") | keyword("lig") | keyword("input")) >> opening >>
     a_name) |
    (&keyword("start") >> opening >> expect(decorated, "the start symbol")[argument] % ',') |
    (&keyword("include") >> opening >> expect(literal, "a file name in quotes")[argument]) |
    (&(keyword("ordered") >> ';') >> opening) | (&keyword("lalr") >> opening >> *(-lit(',') >> listed)) |
    (&keyword("expect") >> opening >> expect(named, "a number of conflicts")[argument] >> -listed) |
    (&keyword("describe") >> opening >> a_name >>
     expect(literal, "its name for messages, in quotes")[argument]) |
    (&keyword("annotation") >> opening >> expect(literal, "a mark in quotes")[argument]) |
    (&keyword("unknown") >> opening >> expect(literal, "a word in quotes")[argument] >> -('=' >> a_pattern)) |
    (&keyword("family") >> opening >> a_name >> equals >> a_name % ',') |
    (&(keyword("left") | keyword("right") | keyword("nonassoc") | keyword("precedence") | keyword("soft") |
       keyword("symbol") | keyword("hidden")) >>
     opening >> expect(listed, "a symbol") >> *(-lit(',') >> listed));

constexpr auto a_terminal = expect(listed, "a name or a literal");
constexpr auto terminals = *(-lit(',') >> !(keyword("when") >> keyword("needed")) >> listed);
constexpr auto clause_def =
    (&keyword("in") >> opening >> a_name % ',') | (&keyword("pop") >> opening) |
    (&(keyword("push") | keyword("goto") | keyword("then") | keyword("when")) >> opening >> a_name) |
    (&keyword("until") >> opening >> a_pattern) |
    (&(keyword("after") | keyword("before") | keyword("except")) >> opening >> a_terminal >> terminals);
constexpr auto clauses = *(!(name >> "->") >> clause[push(&Declaration::clauses)]);
constexpr auto variant = &((literal | named) >> keyword("when")) >> listed;
constexpr auto spelling = &(lit(';') | (&clause >> name)) | (equals >> (variant | a_pattern));
constexpr auto lexer_statement_def =
    (&keyword("token") >> opening >> (literal[argument] | a_name) >> spelling >> clauses) |
    (&keyword("skip") >> opening >> -(&(name >> '=') >> a_name >> '=') >> a_pattern >> clauses) |
    (&keyword("more") >> opening >> a_pattern >> clauses) |
    (&keyword("pattern") >> opening >> a_name >> equals >> a_pattern) |
    (&keyword("lexer") >> opening >> -(!keyword("in") >> a_name % ',') >> clauses) |
    (&(keyword("caseless") | keyword("contextual")) >> opening >> terminals) |
    (&keyword("external") >> opening >> a_terminal >> terminals) |
    (&keyword("insert") >> opening >> a_terminal >> clauses) |
    (&keyword("indent") >> opening >> a_terminal >> a_name >> a_name >> clauses);

constexpr auto lone_name = x3::omit[decorated] >> expect("->", "`->`");
constexpr auto statement_def = expect(rule[take] | tree[take] | declaration[take] | lexer_statement[take] |
                                          lemma[take] | forms[take] | lone_name,
                                      "a statement");

BOOST_SPIRIT_DEFINE(atom, value, feature, structure, brackets, named, literal, pattern, decorated, operand,
                    item, sequence, alternative, rule, node, tree, equation, lemma, reading, forms,
                    declaration, clause, lexer_statement, statement)

template <class Parser, class Attribute>
void run(Iterator& first, Iterator last, const Parser& parser, Attribute& result) {
  int depth = 0;
  x3::phrase_parse(first, last, x3::with<Depth>(depth)[parser], lexical::blanks, result,
                   x3::skip_flag::dont_post_skip);
}

}  // namespace

Node parse_nodes(const support::Source& source, const Tree& tree) {
  Iterator first = tree.body.where.data();
  Node root;
  run(first, source.text.data() + source.text.size(), node, root);
  return root;
}

File parse(const std::shared_ptr<const support::Source>& source, support::Diagnostics& diagnostics) {
  File file{source, {}, {}};
  std::optional<Iterator> unfinished;
  parse_statements(source, diagnostics, [&](Iterator& first, Iterator last) {
    if (unfinished) file.broken.emplace_back(*unfinished, first - *unfinished);
    unfinished = first;
    Statement result;
    run(first, last, statement, result);
    if (auto* parsed = std::get_if<Tree>(&result)) parsed->root.children = std::vector<Node>();
    first = end_statement(*unfinished, first, last);
    file.statements.push_back(std::move(result));
    unfinished.reset();
  });
  if (unfinished)
    file.broken.push_back(std::string_view(source->text).substr(*unfinished - source->text.data()));
  return file;
}

}  // namespace adjoin::read::syntax
