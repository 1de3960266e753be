// Reading a PCFG off trees. With one parent and one sibling, `(S (NP (DT the) (JJ old) (JJ grey) (NN dog)))`
// counts
//
//     NP^S -> DT NP^S|DT       NP^S|DT -> JJ NP^S|JJ       NP^S|JJ -> JJ NN
//
// The symbols with a bar are hidden and `^` starts an annotation, so parses show the treebank's own labels.
#include <fmt/core.h>

#include <map>
#include <set>

#include <adjoin/workbench/statistics.hpp>

#include "compiler/describe/word_classes.hpp"
#include "compiler/grammar/write.hpp"
#include "compiler/support/unicode.hpp"
#include "compiler/workbench/statistics/treebank.hpp"

namespace adjoin::workbench {
namespace {

using grammar::Symbol;
using WordCounts = std::map<std::string, std::size_t>;

void count_words(const Bracketed& node, WordCounts& counts) {
  if (node.is_word()) ++counts[node.label];
  for (const Bracketed& child : node.children) count_words(child, counts);
}

struct WordClass {
  std::string terminal;
  std::optional<grammar::Pattern> pattern;
};

/// The endings of up to three letters that many rare words share, the longer first.
std::vector<std::string> common_endings(const std::vector<std::string>& rare) {
  WordCounts counts;
  for (const std::string& word : rare) {
    const std::u32string letters = support::to_code_points(word);
    std::string ending;
    for (std::size_t size = 1; size <= 3 && size + 2 <= letters.size(); ++size) {
      const char32_t letter = letters[letters.size() - size];
      if (letter < 0x80 && (letter < 'a' || letter > 'z')) break;
      std::string longer;
      support::append_utf8(longer, letter);
      ++counts[ending.insert(0, longer)];
    }
  }
  std::vector<std::string> endings;
  for (const auto& [ending, count] : counts) {
    if (count >= std::max<std::size_t>(20, rare.size() / 100)) endings.push_back(ending);
  }
  std::stable_sort(endings.begin(), endings.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  return endings;
}

std::vector<WordClass> word_classes(const std::vector<std::string>& rare) {
  std::vector<WordClass> classes;
  const auto add = [&](const std::string& name, const std::string& pattern) {
    classes.push_back({"<unknown" + name + ">", grammar::Pattern{pattern}});
  };
  add("-number", "[^0-9]*[0-9].*");
  add("-capital", "\\p{Lu}.*");
  add("-hyphen", "[^\\-]+-.+");
  for (const std::string& ending : common_endings(rare)) add("-" + ending, "..+" + ending);
  classes.push_back({"<unknown>", std::nullopt});
  return classes;
}

class Inducer {
 public:
  Inducer(const std::vector<Bracketed>& trees, const InduceOptions& options) : options_(options) {
    grammar_.name = options.name;
    if (options.parents > 0) grammar_.annotation_mark = "^";
    WordCounts counts;
    for (const Bracketed& tree : trees) count_words(tree, counts);
    classify(counts);
    const bool one_root = std::all_of(trees.begin(), trees.end(),
                                      [&](const Bracketed& tree) { return tree.label == trees[0].label; });
    const Symbol start = nonterminal(one_root ? trees[0].label : std::string(root_label));
    grammar_.start = start.id;
    for (const Bracketed& tree : trees) {
      if (one_root || tree.label == root_label) {
        count_rules(tree);
      } else {
        ancestors_ = {root_label};
        counts_[start.id][{count_rules(tree)}] += 1;
        ancestors_.clear();
      }
    }
  }

  grammar::Grammar finish() {
    declare_classes();
    for (const auto& [left, rights] : counts_) {
      double total = 0;
      for (const auto& right : rights) total += right.second;
      for (const auto& [symbols, count] : rights) {
        grammar::Rule rule{.left = left, .weight = count / total};
        for (const Symbol symbol : symbols)
          rule.right.children.push_back({grammar::Expression::Kind::symbol, symbol});
        grammar_.rules.push_back(std::move(rule));
      }
    }
    return std::move(grammar_);
  }

 private:
  void classify(const WordCounts& counts) {
    std::vector<std::string> rare;
    for (const auto& [word, count] : counts) {
      if (count <= options_.rare && !is_bracket(word)) rare.push_back(word);
    }
    classes_ = word_classes(rare);
    std::vector<grammar::WordClass> patterns;
    for (const WordClass& one : classes_)
      patterns.push_back({static_cast<grammar::TerminalId>(patterns.size()), one.pattern});
    const detail::WordClasses matcher = describe::build_word_classes(patterns);
    for (const std::string& word : rare)
      class_of_[word] = std::min<std::size_t>(matcher.find(word), classes_.size() - 1);
  }

  static bool is_bracket(const std::string& word) { return word == "-LRB-" || word == "-RRB-"; }

  Symbol terminal(const std::string& text) {
    const auto [entry, added] = terminals_.try_emplace(text, grammar_.terminals.size());
    if (added) grammar_.terminals.push_back({text});
    return {true, entry->second};
  }

  Symbol nonterminal(const std::string& name, bool hidden = false) {
    const auto [entry, added] = nonterminals_.try_emplace(name, grammar_.nonterminals.size());
    if (added) grammar_.nonterminals.push_back({.name = name, .hidden = hidden});
    return {false, entry->second};
  }

  Symbol count_rules(const Bracketed& node) {
    if (node.is_word())
      return terminal(class_of_.contains(node.label) ? classes_[class_of_[node.label]].terminal : node.label);
    std::string name = node.label;
    for (std::size_t i = 1; !node.is_tag() && i <= std::min(options_.parents, ancestors_.size()); ++i)
      name.append("^").append(ancestors_[ancestors_.size() - i]);
    const Symbol left = nonterminal(name);
    if (node.is_tag() && class_of_.contains(node.children[0].label)) open_tags_[left.id] += 1;
    ancestors_.emplace_back(node.label);
    std::vector<Symbol> children;
    for (const Bracketed& child : node.children) children.push_back(count_rules(child));
    ancestors_.pop_back();

    Symbol head = left;
    std::size_t first = 0;
    for (; options_.siblings && children.size() - first > 2; ++first) {
      std::string helper = name + "|";
      for (std::size_t i = first + 1 - std::min(*options_.siblings, first + 1); i <= first; ++i)
        helper +=
            (helper.back() == '|' ? "" : "+") +
            (node.children[i].is_word() ? grammar_.terminals[children[i].id].text : node.children[i].label);
      const Symbol rest = nonterminal(helper, true);
      counts_[std::exchange(head, rest).id][{children[first], rest}] += 1;
    }
    counts_[head.id][{children.begin() + static_cast<std::ptrdiff_t>(first), children.end()}] += 1;
    return left;
  }

  /// Every word must have some class. If no rare word fell to the last, that gets one word, shared among
  /// their tags.
  void declare_classes() {
    for (const auto& [word, pattern] : {std::pair("-LRB-", "\\("), std::pair("-RRB-", "\\)")}) {
      if (terminals_.contains(word))
        grammar_.word_classes.push_back({terminal(word).id, grammar::Pattern{pattern}});
    }
    if (!terminals_.contains(classes_.back().terminal)) {
      for (const auto& [tag, count] : open_tags_)
        counts_[tag][{terminal(classes_.back().terminal)}] = count / static_cast<double>(class_of_.size());
    }
    for (const WordClass& one : classes_) {
      if (terminals_.contains(one.terminal))
        grammar_.word_classes.push_back({terminal(one.terminal).id, one.pattern});
    }
  }

  const InduceOptions& options_;
  grammar::Grammar grammar_;
  std::vector<WordClass> classes_;
  std::map<std::string, std::size_t> class_of_;  // of each rare word
  std::map<std::string, grammar::TerminalId> terminals_;
  std::map<std::string, grammar::NonterminalId> nonterminals_;
  std::map<grammar::NonterminalId, std::map<std::vector<Symbol>, double>> counts_;
  std::map<grammar::NonterminalId, double> open_tags_;  // with how many rare words each has
  std::vector<std::string_view> ancestors_;
};

}  // namespace

std::string induce(std::span<const Input> treebanks, const InduceOptions& options) {
  std::vector<Bracketed> trees;
  for (const Input& file : treebanks) read_treebank(file, options.function_tags, trees);
  if (trees.empty())
    support::fail("there is no tree to read a grammar off", "a tree looks like `(S (NP dogs) (VP bark))`");
  return grammar::write_adj(Inducer(trees, options).finish());
}

}  // namespace adjoin::workbench
