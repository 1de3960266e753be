// Precedence as contexts
//
// An alternative that begins with its own symbol, or with one that leads back to it, is open to the left,
// and one that ends so is open to the right. An operator bounds the levels of the alternatives that are open
// towards it, not only in its operand but all down that operand's near edge: in `a * -b + c` with a loose
// `-`, the `+` must see past the `*`. So a context is a symbol with a bound for each edge.
//
// The dangling `else` is a third part of the context. Where one alternative is another followed by a
// terminal that binds tighter, the child before that terminal may not end with the shorter alternative.
// That ban goes down the right edge through any symbol.
//
// Contexts that allow the same derivations are merged as states of an automaton are, which leaves the
// textbook grammar of one symbol for each level, without its unit rules.
#include "compiler/grammar/precedence.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "compiler/grammar/expression.hpp"
#include "compiler/grammar/names.hpp"
#include "compiler/grammar/operators.hpp"
#include "compiler/grammar/variants.hpp"
#include "compiler/support/load_scope.hpp"
#include "compiler/support/minimize.hpp"

namespace adjoin::grammar {
namespace {

using Associativity = Level::Associativity;
using Bans = std::vector<std::uint32_t>;  // indices of variants, sorted

struct Context {
  NonterminalId symbol = 0;
  Bound left;
  Bound right;
  Bans bans;
  friend auto operator<=>(const Context&, const Context&) = default;
};

std::optional<NonterminalId> nonterminal(const Expression& item) {
  if (item.kind != Expression::Kind::symbol || item.symbol.terminal) return std::nullopt;
  return item.symbol.id;
}

class Splitter {
 public:
  explicit Splitter(const Grammar& grammar)
      : grammar_(grammar),
        terminal_levels_(grammar.terminals.size()),
        rules_(rules_by_left(grammar)),
        variants_of_(grammar.nonterminals.size()),
        is_split_(grammar.nonterminals.size()) {
    for (LevelId level = 0; level < grammar.levels.size(); ++level) {
      for (const TerminalId terminal : grammar.levels[level].terminals) terminal_levels_[terminal] = level;
    }
    for (const Rule& rule : grammar.rules) {
      if (rule.level || mentions_level(rule.right, terminal_levels_)) split(rule.left);
    }
    operators_.emplace(grammar, variants_);
    settles_ = operators_->settling_levels();
    find_dangling();
    if (!dangling_.empty()) split_carriers();
    const std::vector<NonterminalId> carriers = operators_->carriers();
    for (const NonterminalId symbol : carriers) split(symbol);
    for (const NonterminalId symbol : carriers) find_odd_levels(symbol, carriers);
  }

  [[nodiscard]] const std::vector<bool>& settling_levels() const { return settles_; }

  /// The first contexts are the free ones, each of a colour of its own, so their classes are their symbols.
  void write(Grammar& result) {
    for (NonterminalId symbol = 0; symbol < rules_.size(); ++symbol) intern({symbol});
    for (std::uint32_t id = 0; id < contexts_.size(); ++id) explore(id);
    const std::vector<std::uint32_t> classes = support::equivalent_states(colours_, arcs_);
    UniqueNames names;
    for (const Nonterminal& symbol : grammar_.nonterminals) names.take(symbol.name);
    NonterminalId next = 0;
    for (std::uint32_t id = 0; id < contexts_.size(); ++id) {
      if (classes[id] != next) continue;
      const Context& context = contexts_[id];
      const Nonterminal& symbol = grammar_.nonterminals[context.symbol];
      if (next != context.symbol) {
        result.nonterminals.push_back({names.take(symbol.name), symbol.location,
                                       shown_symbol(grammar_, context.symbol), symbol.hidden});
      }
      for (Rule& rule : rules_in(context, classes)) {
        rule.left = next;
        rule.level = rule.left_level = std::nullopt;
        result.rules.push_back(std::move(rule));
      }
      ++next;
    }
  }

 private:
  void split(NonterminalId symbol) {
    if (is_split_[symbol]) return;
    is_split_[symbol] = true;
    for (const std::uint32_t rule : rules_[symbol]) {
      for (Rule& variant : find_variants(grammar_.rules[rule], terminal_levels_)) {
        variants_of_[symbol].push_back(static_cast<std::uint32_t>(variants_.size()));
        variants_.push_back(std::move(variant));
      }
    }
  }

  void find_dangling() {
    std::map<std::vector<Symbol>, Bans> shorter;  // by left side and children
    for (std::uint32_t id = 0; id < variants_.size(); ++id) {
      auto symbols = plain_symbols(variants_[id].right);
      if (!variants_[id].level || !symbols || symbols->empty() || symbols->back().terminal) continue;
      symbols->insert(symbols->begin(), {false, variants_[id].left});
      shorter[*symbols].push_back(id);
    }
    for (std::uint32_t id = 0; id < variants_.size(); ++id) {
      std::vector<Symbol> prefix = {{false, variants_[id].left}};
      for (const Expression& item : variants_[id].right.children) {
        if (item.kind != Expression::Kind::symbol) break;
        const auto level = item.symbol.terminal ? terminal_levels_[item.symbol.id] : std::nullopt;
        if (level && shorter.contains(prefix)) {
          const bool wins_ties = grammar_.levels[*level].associativity == Associativity::right;
          for (const std::uint32_t other : shorter.at(prefix)) {
            if (variants_[other].level >= *level + (wins_ties ? 1 : 0)) continue;
            dangling_[{id, prefix.size() - 2}].push_back(other);
            settles_[*level] = settles_[variants_[other].level.value()] = true;
          }
        }
        prefix.push_back(item.symbol);
      }
    }
  }

  /// Splits every symbol that may lie between a ban and what it bans.
  void split_carriers() {
    std::vector<std::vector<NonterminalId>> users(rules_.size());
    for (const Rule& rule : grammar_.rules) {
      for (const Symbol last : last_symbols(rule.right)) {
        if (!last.terminal) users[last.id].push_back(rule.left);
      }
    }
    is_carrier_.resize(rules_.size());
    std::vector<NonterminalId> pending;
    for (const auto& [place, bans] : dangling_) pending.push_back(variants_[place.first].left);
    while (!pending.empty()) {
      const NonterminalId symbol = pending.back();
      pending.pop_back();
      if (is_carrier_[symbol]) continue;
      is_carrier_[symbol] = true;
      split(symbol);
      pending.insert(pending.end(), users[symbol].begin(), users[symbol].end());
    }
  }

  /// Nothing is noted for a symbol that passes a bound on to another, or through an alternative without a
  /// level.
  void find_odd_levels(NonterminalId symbol, const std::vector<NonterminalId>& carriers) {
    const auto is_other_carrier = [&](std::optional<NonterminalId> child) {
      return child != symbol && std::find(carriers.begin(), carriers.end(), child) != carriers.end();
    };
    std::set<LevelId> levels;
    for (const std::uint32_t id : variants_of_[symbol]) {
      const Rule& variant = variants_[id];
      if (variant.right.children.empty()) continue;
      const auto first = nonterminal(variant.right.children.front());
      const auto last = nonterminal(variant.right.children.back());
      if (is_other_carrier(first) || is_other_carrier(last)) return;
      if (first != symbol && last != symbol) continue;
      if (!variant.level || !variant.left_level) return;
      if (first != last || variant.level != variant.left_level)
        levels.insert({*variant.level, *variant.left_level});
    }
    odd_levels_[symbol] = std::move(levels);
  }

  /// An infix alternative is open both ways, so the tighter bound forbids it all down both edges. The looser
  /// one need only cover the other alternatives. Then n levels of infix operators make 2n contexts, not n².
  void drop_redundant_bound(Context& context) const {
    const auto odd = odd_levels_.find(context.symbol);
    if (odd == odd_levels_.end()) return;
    Bound& looser = context.left.loosest <= context.right.loosest ? context.left : context.right;
    const auto above = odd->second.lower_bound(looser.loosest);
    looser = above == odd->second.begin() ? Bound{} : Bound{*std::prev(above) + 1, looser.group};
  }

  [[nodiscard]] bool allows(const Context& context, std::uint32_t id) const {
    const Rule& variant = variants_[id];
    return !std::binary_search(context.bans.begin(), context.bans.end(), id) &&
           operators_->allows(context.left, Flank::left, variant) &&
           operators_->allows(context.right, Flank::right, variant);
  }

  /// That of a child of a variant, if the child is a nonterminal.
  [[nodiscard]] std::optional<Context> child_context(const Context& parent, std::uint32_t id,
                                                     std::size_t index) const {
    const Rule& variant = variants_[id];
    const auto symbol = nonterminal(variant.right.children[index]);
    if (!symbol) return std::nullopt;
    Context context{*symbol};
    const bool is_last = index + 1 == variant.right.children.size();
    const auto tighten = [&](Bound& bound, Flank edge, Bound other) {
      bound = std::max(bound, operators_->within(other, edge, *symbol));
    };
    if (index == 0) {
      tighten(context.left, Flank::left, parent.left);
      tighten(context.right, Flank::right, operators_->bound_of(variant, Flank::right));
    }
    if (is_last) {
      tighten(context.left, Flank::left, operators_->bound_of(variant, Flank::left));
      tighten(context.right, Flank::right, parent.right);
    }
    drop_redundant_bound(context);
    if (dangling_.empty() || !is_carrier_[*symbol]) return context;
    if (is_last) context.bans = parent.bans;
    if (const auto bans = dangling_.find({id, index}); bans != dangling_.end()) context.bans = bans->second;
    return context;
  }

  std::uint32_t intern(const Context& context) {
    const auto [entry, added] = ids_.try_emplace(context, static_cast<std::uint32_t>(contexts_.size()));
    if (added) contexts_.push_back(context);
    if (contexts_.size() > rules_.size() + precedence_context_limit) {
      support::fail(
          fmt::format("precedence splits the symbols into more than {} contexts", precedence_context_limit));
    }
    return entry->second;
  }

  void explore(std::uint32_t id) {
    support::check_limits();
    const Context context = contexts_[id];
    std::vector<std::uint32_t> colour = {context.symbol};
    for (const std::uint32_t variant : variants_of_[context.symbol]) {
      if (!allows(context, variant)) continue;
      colour.push_back(variant);
      for (std::size_t index = 0; index < variants_[variant].right.children.size(); ++index) {
        if (const auto child = child_context(context, variant, index)) {
          arcs_.push_back({id, std::uint64_t{variant} << 32 | index, intern(*child)});
        }
      }
    }
    colours_.push_back(
        palette_.try_emplace(colour, static_cast<std::uint32_t>(palette_.size())).first->second);
  }

  [[nodiscard]] std::vector<Rule> rules_in(const Context& context,
                                           const std::vector<std::uint32_t>& classes) const {
    std::vector<Rule> rules;
    if (!is_split_[context.symbol]) {
      for (const std::uint32_t rule : rules_[context.symbol]) rules.push_back(grammar_.rules[rule]);
    }
    for (const std::uint32_t variant : variants_of_[context.symbol]) {
      if (!allows(context, variant)) continue;
      auto& items = rules.emplace_back(variants_[variant]).right.children;
      for (std::size_t index = 0; index < items.size(); ++index) {
        if (const auto child = child_context(context, variant, index))
          items[index].symbol.id = classes[ids_.at(*child)];
      }
    }
    return rules;
  }

  const Grammar& grammar_;
  TerminalLevels terminal_levels_;
  std::vector<std::vector<std::uint32_t>> rules_;
  std::vector<Rule> variants_;
  std::vector<std::vector<std::uint32_t>> variants_of_;
  std::optional<Operators> operators_;
  std::vector<bool> settles_;  // by level
  /// By symbol: the levels of its open alternatives that are not plainly infix.
  std::map<NonterminalId, std::set<LevelId>> odd_levels_;
  std::vector<bool> is_split_;
  std::vector<bool> is_carrier_;
  /// By variant and index of the child.
  std::map<std::pair<std::uint32_t, std::size_t>, Bans> dangling_;

  std::vector<Context> contexts_;
  std::map<Context, std::uint32_t> ids_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> palette_;
  std::vector<std::uint32_t> colours_;
  std::vector<support::LabelledArc> arcs_;
};

}  // namespace

std::vector<bool> find_settling_levels(const Grammar& grammar) { return Splitter(grammar).settling_levels(); }

Grammar apply_precedence(Grammar grammar) {
  if (grammar.levels.empty() || grammar.lalr) return grammar;
  Grammar result = grammar;
  result.levels.clear();
  result.rules.clear();
  Splitter(grammar).write(result);
  return result;
}

}  // namespace adjoin::grammar
