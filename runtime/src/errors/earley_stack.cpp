// Earley's algorithm, one set at a time
//
// Every symbol of the network is part of some sentence, so a set is empty just if no sentence starts
// with its tokens. A finished set is never changed, and going back is dropping sets. An item steps
// over a nullable symbol at once (Aycock and Horspool 2002), so nothing completes within its own set.
//
// A set keeps only what its items turn into on each symbol. If that can read no more words, all it
// will do is complete its nonterminal; and if only one item waits for that, the set keeps what that
// one turns into instead. This is Leo's (1991) shortcut, and makes a push on right recursion constant.
#include "earley_stack.hpp"

#include <algorithm>

namespace adjoin::detail {

struct EarleyStack::Tables {
  struct Arc {
    Id symbol = 0;
    Id to = 0;
  };

  explicit Tables(const LanguageData& language)
      : network(language.network),
        accept(static_cast<Id>(network.flags.size())),
        owner(accept + 1, Description::none),
        nullable(accept + 1),
        reads(accept + 1) {
    words.assign(network.first_foot, [&](auto add) {
      for (const Description::ClassWord word : language.description->class_words)
        add(word.word_class, word.terminal);
    });
    outgoing.assign(accept + 1, [&](auto add) {
      for (Id to = network.first_state; to < accept; ++to) {
        for (const auto& arc : network.incoming[to]) add(arc.state, {arc.symbol, to});
      }
    });
    for (Id symbol = network.first_nonterminal; symbol < network.first_state; ++symbol) {
      for (Id state = network.entry(symbol); state < network.end_of_states(symbol); ++state)
        owner[state] = symbol;
    }
    analyse();
  }

  /// Spreads both properties backwards along arcs, from an entry to its nonterminal, and from that to its
  /// uses.
  void analyse() {
    struct Use {
      Id from, to;
    };
    Lists<Use> uses;
    uses.assign(network.first_state, [&](auto add) {
      for (Id from = network.first_state; from < accept; ++from) {
        for (const Arc& arc : outgoing[from]) add(arc.symbol, {from, arc.to});
      }
    });
    const auto spread = [&](std::vector<bool>& holds, std::vector<Id> agenda, bool needs_both) {
      while (!agenda.empty()) {
        const Id id = agenda.back();
        agenda.pop_back();
        if (holds[id]) continue;
        holds[id] = true;
        if (id < network.first_state) {
          for (const Use& use : uses[id]) {
            if (!needs_both || holds[use.to]) agenda.push_back(use.from);
          }
          continue;
        }
        if (id == network.entry(owner[id])) agenda.push_back(owner[id]);
        for (const auto& arc : network.incoming[id]) {
          if (!needs_both || holds[arc.symbol]) agenda.push_back(arc.state);
        }
      }
    };
    std::vector<Id> exits;
    std::vector<Id> word_classes;
    for (const auto& exit : network.exits) exits.push_back(exit.state);
    for (Id id = 0; id < network.first_foot; ++id) word_classes.push_back(id);
    spread(nullable, exits, true);
    spread(reads, word_classes, false);
  }

  const NetworkIndex& network;
  Id accept;             // one more state, which follows the start symbol
  Lists<TokenId> words;  // by word class
  Lists<Arc> outgoing;
  std::vector<Id> owner;
  std::vector<bool> nullable;  // of a state: it reaches an exit without a word
  std::vector<bool> reads;     // some path from it has a word
};

EarleyStack::EarleyStack(const LanguageData& language)
    : tables_(std::make_shared<const Tables>(language)), marks_(tables_->accept + 1) {
  const NetworkIndex& network = tables_->network;
  begin_set();
  waiters_.push_back({network.start, {tables_->accept, 0}});
  if (network.entry(network.start) != network.end_of_states(network.start))
    add({network.entry(network.start), 0});
  if (tables_->nullable[network.start]) add({tables_->accept, 0});
  Budget unlimited;  // the first set is no larger than the grammar
  Meter meter(unlimited);
  finish_set(meter);
}

std::span<const EarleyStack::Waiter> EarleyStack::waiters(std::size_t set) const {
  return std::span(waiters_).first(sets_[set].end).subspan(set == 0 ? 0 : sets_[set - 1].end);
}

std::span<const EarleyStack::Waiter> EarleyStack::waiters(std::size_t set, Id symbol) const {
  const auto all = waiters(set);
  const auto first =
      std::partition_point(all.begin(), all.end(), [&](const Waiter& one) { return one.symbol < symbol; });
  return {first,
          std::partition_point(first, all.end(), [&](const Waiter& one) { return one.symbol == symbol; })};
}

void EarleyStack::begin_set() {
  ++stamp_;
  agenda_.clear();
  if (!further_origins_.empty()) further_origins_ = std::unordered_set<std::uint64_t>();
  waiters_.resize(sets_.empty() ? 0 : sets_.back().end);
}

bool EarleyStack::is_new(Id symbol, std::uint32_t origin) {
  Mark& mark = marks_[symbol];
  if (mark.stamp == stamp_)
    return mark.origin != origin && further_origins_.insert(std::uint64_t{symbol} << 32U | origin).second;
  mark = {stamp_, origin};
  return true;
}

void EarleyStack::add(Item item) {
  if (is_new(item.state, item.origin)) agenda_.push_back(item);
}

void EarleyStack::advance(Item item, Meter& meter) {
  const Tables& tables = *tables_;
  const auto here = static_cast<std::uint32_t>(sets_.size());
  if (item.state == tables.accept) return;
  for (const Tables::Arc& arc : tables.outgoing[item.state]) {
    waiters_.push_back({arc.symbol, {arc.to, item.origin}});
    if (arc.symbol >= tables.network.first_nonterminal) add({tables.network.entry(arc.symbol), here});
    if (tables.nullable[arc.symbol]) add({arc.to, item.origin});
  }
  const Id owner = tables.owner[item.state];
  if (item.origin == here || tables.network.exits_of[item.state].empty() || !is_new(owner, item.origin))
    return;
  const auto waiting = waiters(item.origin, owner);
  meter.tick(waiting.size());
  for (const Waiter& waiter : waiting) add(waiter.then);
}

void EarleyStack::finish_set(Meter& meter) {
  constexpr std::size_t bytes_of_hashed_origin = 40;
  while (!agenda_.empty()) {
    const Item item = agenda_.back();
    agenda_.pop_back();
    advance(item, meter);
    meter.tick();
    meter.hold(bytes_of(sets_, waiters_, agenda_) + further_origins_.size() * bytes_of_hashed_origin);
  }
  const auto first = waiters_.begin() + static_cast<std::ptrdiff_t>(sets_.empty() ? 0 : sets_.back().end);
  std::sort(first, waiters_.end());
  sets_.push_back({waiters_.size(), marks_[tables_->accept].stamp == stamp_});
  skip_chains();
  std::sort(first, waiters_.end());
  waiters_.erase(std::unique(first, waiters_.end()), waiters_.end());
  sets_.back().end = waiters_.size();
}

/// A chain cannot be a cycle: the nonterminal of a cycle that was predicted first has a second waiter.
void EarleyStack::skip_chains() {
  const Tables& tables = *tables_;
  for (Waiter& waiter : std::span(waiters_).last(waiters(tokens()).size())) {
    for (Item& then = waiter.then; then.state != tables.accept && !tables.reads[then.state];) {
      const auto above = waiters(then.origin, tables.owner[then.state]);
      if (above.size() != 1) break;
      then = above[0].then;
    }
  }
}

bool EarleyStack::push(std::span<const TokenId> terminals, Meter& meter) {
  begin_set();
  for (const TokenId terminal : terminals) {
    for (const Id word_class : tables_->network.word_classes[terminal]) {
      for (const Waiter& waiter : waiters(tokens(), word_class)) add(waiter.then);
    }
  }
  if (agenda_.empty()) return false;
  finish_set(meter);
  return true;
}

std::vector<TokenId> EarleyStack::next() const {
  std::vector<TokenId> terminals;
  Id last = Description::none;
  for (const Waiter& waiter : waiters(tokens())) {
    if (waiter.symbol >= tables_->network.first_foot) break;
    if (waiter.symbol == last) continue;
    last = waiter.symbol;
    terminals.insert(terminals.end(), tables_->words[last].begin(), tables_->words[last].end());
  }
  std::sort(terminals.begin(), terminals.end());
  terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());
  return terminals;
}

}  // namespace adjoin::detail
