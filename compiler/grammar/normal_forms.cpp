#include "compiler/grammar/normal_forms.hpp"

#include <algorithm>
#include <utility>

#include "compiler/grammar/nullable.hpp"
#include "compiler/grammar/plain_rules.hpp"
#include "compiler/grammar/precedence.hpp"
#include "compiler/grammar/productions.hpp"
#include "compiler/grammar/reduce.hpp"
#include "compiler/support/load_scope.hpp"

namespace adjoin::grammar {
namespace {

using Sequence = Productions::Sequence;

/// Rules whose symbols have the ids of `grammar`.
Productions productions_of(const Grammar& grammar) {
  Productions rules(grammar);
  PlainRules plain = plain_rules(grammar);
  for (const std::string& name : plain.nonterminals) rules.add_symbol(name);
  for (Production& each : plain.productions) rules.add(each.left, std::move(each.right));
  return rules;
}

std::vector<bool> find_nullable(const Productions& rules) {
  std::vector<Production> all;
  for (NonterminalId left = 0; left < rules.size(); ++left) {
    for (const Sequence& right : rules.of(left)) all.push_back({left, right});
  }
  return grammar::find_nullable(rules.size(), all);
}

/// Gives the ends of long rules to helpers, until no rule has more than `most` symbols that `counts`
/// holds of. A helper is taken to be one of these. Equal ends share their helper.
template <class Counts>
void split_rules(Productions& rules, std::size_t most, Counts counts) {
  std::map<Sequence, Symbol> helpers;
  for (NonterminalId left = 0, end = rules.size(); left < end; ++left) {
    for (Sequence& right : rules.take(left)) {
      std::size_t counted = 0;  // from `at` on
      for (std::size_t at = right.size(); at-- > 0;) {
        if (!counts(right[at]) || ++counted <= most) continue;
        const auto [helper, added] = helpers.try_emplace({right.begin() + at + 1, right.end()});
        if (added) {
          helper->second = rules.add_symbol(rules.name(left));
          rules.add(helper->second.id, helper->first);
        }
        right.resize(at + 1);
        right.push_back(helper->second);
        counted = 2;
      }
      rules.add(left, std::move(right));
    }
  }
}

/// A rule with k nullable symbols becomes 2^k rules, so k is bounded first. Returns the nullable symbols.
std::vector<bool> remove_empty_rules(Productions& rules) {
  constexpr std::size_t most_nullable = 3;
  std::vector<bool> nullable = find_nullable(rules);
  const auto may_vanish = [&](Symbol symbol) { return !symbol.terminal && nullable[symbol.id]; };
  split_rules(rules, most_nullable, may_vanish);
  nullable = find_nullable(rules);
  for (NonterminalId left = 0; left < rules.size(); ++left) {
    for (const Sequence& right : rules.take(left)) {
      std::vector<Sequence> variants(1);
      for (const Symbol symbol : right) {
        const std::vector<Sequence> without = may_vanish(symbol) ? variants : std::vector<Sequence>{};
        for (Sequence& variant : variants) variant.push_back(symbol);
        variants.insert(variants.end(), without.begin(), without.end());
      }
      for (Sequence& variant : variants) {
        if (!variant.empty()) rules.add(left, std::move(variant));
      }
    }
  }
  return nullable;
}

void remove_unit_rules(Productions& rules) {
  std::vector<std::vector<Sequence>> old;
  for (NonterminalId id = 0; id < rules.size(); ++id) old.push_back(rules.take(id));
  std::vector<NonterminalId> seen_by(rules.size(), rules.size());
  for (NonterminalId left = 0; left < rules.size(); ++left) {
    std::vector<NonterminalId> reached{left};
    seen_by[left] = left;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      support::check_limits();
      for (const Sequence& right : old[reached[next]]) {
        if (right.size() != 1 || right[0].terminal) {
          rules.add(left, right);
        } else if (std::exchange(seen_by[right[0].id], left) != left) {
          reached.push_back(right[0].id);
        }
      }
    }
  }
}

/// Takes the empty string out of the language, and returns whether it was a sentence.
bool make_proper(Productions& rules, NonterminalId start) {
  const bool has_empty = remove_empty_rules(rules)[start];
  remove_unit_rules(rules);
  return has_empty;
}

bool is_used(const Productions& rules, Symbol symbol) {
  for (NonterminalId left = 0; left < rules.size(); ++left) {
    for (const Sequence& right : rules.of(left)) {
      if (std::find(right.begin(), right.end(), symbol) != right.end()) return true;
    }
  }
  return false;
}

Grammar finish(Productions& rules, NonterminalId start, bool has_empty) {
  if (has_empty && is_used(rules, {false, start})) {
    const NonterminalId old = std::exchange(start, rules.add_symbol(rules.name(start) + "_0").id);
    for (const Sequence& right : rules.of(old)) rules.add(start, right);
  }
  if (has_empty) rules.add(start, {});
  return rules.finish(start);
}

// Greibach's form by left corners (Rosenkrantz 1967)
// --------------------------------------------------
// A-B is what is left of an A once its left corner B is read. In a proper grammar,
//
//     A   -> a β A-C    for each C -> a β
//     A-B -> β A-C      for each C -> B β
//
// where C is a left corner of A, and A-A may be left out. In the second rule β is not empty, and if it
// starts with a nonterminal, one substitution of the first rules puts a terminal there. Substituting in
// the given rules instead, as textbooks do, takes exponential space.
class Greibach {
 public:
  explicit Greibach(Productions& rules) : rules_(rules), openings_(rules.size()) {
    for (NonterminalId id = 0; id < rules.size(); ++id) old_.push_back(rules.take(id));
  }

  /// Only the symbols that `start` leads to get rules.
  void run(NonterminalId start) {
    std::vector<bool> seen(old_.size());
    std::vector<NonterminalId> agenda{start};
    seen[start] = true;
    const auto add = [&](NonterminalId left, Sequence right) {
      for (std::size_t at = 1; at < right.size(); ++at) {
        const NonterminalId id = (right[at] = rules_.lifted(right[at])).id;
        if (id >= seen.size()) seen.resize(id + 1);
        if (!seen[id]) agenda.push_back(id);
        seen[id] = true;
      }
      rules_.add(left, std::move(right));
    };
    while (!agenda.empty()) {
      support::check_limits();
      const NonterminalId left = agenda.back();
      agenda.pop_back();
      const std::vector<Sequence> bodies = left < old_.size() ? just({false, left}) : rests_[left];
      for (const Sequence& body : bodies) {
        for (Sequence right : body[0].terminal ? just(body[0]) : openings(body[0].id)) {
          right.insert(right.end(), body.begin() + 1, body.end());
          add(left, std::move(right));
        }
      }
    }
  }

 private:
  static std::vector<Sequence> just(Symbol symbol) { return {Sequence{symbol}}; }

  /// The symbol A-B for each left corner B of A. A itself is one only if it is left recursive.
  std::map<NonterminalId, Symbol> add_rests(NonterminalId goal) {
    std::map<NonterminalId, Symbol> rests;
    for (std::vector<NonterminalId> agenda{goal}; !agenda.empty();) {
      support::check_limits();
      const NonterminalId parent = agenda.back();
      agenda.pop_back();
      for (const Sequence& right : old_[parent]) {
        if (right[0].terminal || rests.contains(right[0].id)) continue;
        rests[right[0].id] = rules_.add_symbol(rules_.name(goal) + '-' + rules_.name(right[0].id));
        agenda.push_back(right[0].id);
      }
    }
    return rests;
  }

  /// The rules of the first kind. Those of the second are left in `rests_`.
  const std::vector<Sequence>& openings(NonterminalId goal) {
    if (!openings_[goal].empty()) return openings_[goal];
    const std::map<NonterminalId, Symbol> rests = add_rests(goal);
    const auto add_rules = [&](NonterminalId corner, const Sequence& after) {
      for (Sequence right : old_[corner]) {
        right.insert(right.end(), after.begin(), after.end());
        if (right[0].terminal) {
          openings_[goal].push_back(std::move(right));
        } else {
          rests_[rests.at(right[0].id).id].emplace_back(right.begin() + 1, right.end());
        }
      }
    };
    add_rules(goal, {});
    for (const auto& [corner, rest] : rests) add_rules(corner, {rest});
    return openings_[goal];
  }

  Productions& rules_;
  std::vector<std::vector<Sequence>> old_;
  std::vector<std::vector<Sequence>> openings_;
  std::map<NonterminalId, std::vector<Sequence>> rests_;
};

}  // namespace

Grammar to_proper(const Grammar& grammar) {
  const Grammar source = reduce(apply_precedence(grammar));
  Productions rules = productions_of(source);
  return finish(rules, source.start, make_proper(rules, source.start));
}

Grammar to_chomsky(const Grammar& grammar) {
  const Grammar source = reduce(apply_precedence(grammar));
  Productions rules = productions_of(source);
  for (NonterminalId left = 0, end = rules.size(); left < end; ++left) {
    for (Sequence& right : rules.take(left)) {
      for (Symbol& symbol : right) symbol = right.size() > 1 ? rules.lifted(symbol) : symbol;
      rules.add(left, std::move(right));
    }
  }
  split_rules(rules, 2, [](Symbol) { return true; });
  return finish(rules, source.start, make_proper(rules, source.start));
}

Grammar to_greibach(const Grammar& grammar) {
  const Grammar source = to_proper(grammar);
  Productions rules = productions_of(source);
  const bool has_empty = remove_empty_rules(rules)[source.start];
  Greibach(rules).run(source.start);
  return finish(rules, source.start, has_empty);
}

}  // namespace adjoin::grammar
