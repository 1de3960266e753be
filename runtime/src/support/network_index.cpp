#include <adjoin/detail/network_index.hpp>

#include <cmath>

namespace adjoin::detail {
namespace {

void read_actions(NetworkIndex& network, const Description& description) {
  const auto parts = static_cast<std::uint32_t>(description.parts.size());
  for (const Description::ActionRow row : description.actions) {
    const double weight = description.weights.empty() ? 1 : description.weights[network.actions.size()];
    if (!network.actions.empty()) network.actions.back().last_part = row.first_part;
    network.actions.push_back(
        {row.kind, row.first_part, parts, row.alternative, row.shape, row.subject, weight, std::log(weight)});
  }
  network.node_kinds.reserve(parts);
  for (std::uint32_t action = 0; action < network.actions.size(); ++action) {
    while (network.node_kinds.size() < network.actions[action].last_part)
      network.node_kinds.push_back(
          {description.parts[network.node_kinds.size()] - Description::open, action});
  }
}

void index_backwards(NetworkIndex& network, const Description& description) {
  const std::size_t symbols = network.flags.size();
  network.word_classes.assign(description.terminals.size(), [&](auto add) {
    for (const Description::ClassWord word : description.class_words) add(word.terminal, word.word_class);
  });
  network.incoming.assign(symbols, [&](auto add) {
    std::uint32_t index = 0;
    for (const auto [from, symbol, to] : description.transitions) add(to, {symbol, from, index++});
  });
  network.incoming.sort_each();
  network.exits_of.assign(symbols, [&](auto add) {
    for (std::uint32_t index = 0; index < network.exits.size(); ++index) {
      add(network.exits[index].state, index);
      add(network.exits[index].nonterminal, index);
    }
  });
  network.wraps_by_result.assign(symbols, [&](auto add) {
    for (std::uint32_t index = 0; index < network.wraps.size(); ++index)
      add(network.wraps[index].result, index);
  });
}

void index_forwards(NetworkIndex& network, const Description& description) {
  const std::size_t symbols = network.flags.size();
  network.outgoing.assign(symbols, [&](auto add) {
    std::uint32_t index = 0;
    for (const auto [from, symbol, to] : description.transitions) add(from, {symbol, to, index++});
  });
  network.wraps_by_host.assign(symbols, [&](auto add) {
    for (std::uint32_t index = 0; index < network.wraps.size(); ++index)
      add(network.wraps[index].host, index);
  });
  std::size_t values = 0;
  for (const Description::Witness witness : description.witnesses)
    values = std::max(values, witness.value + std::size_t{1});
  network.witnesses.assign(values, [&](auto add) {
    for (const Description::Witness witness : description.witnesses)
      add(witness.value, {witness.subject, witness.form, witness.includes_foot != 0});
  });
}

}  // namespace

NetworkIndex::NetworkIndex(const Description& description)
    : first_foot(description.first_foot),
      first_nonterminal(description.first_nonterminal),
      start(description.start),
      state_bounds(description.state_bounds),
      exits(description.exits),
      wraps(description.wraps),
      shapes(description.shapes) {
  if (description.kind == Description::automaton) return;
  first_state = state_bounds.front();
  read_actions(*this, description);

  flags.resize(state_bounds.back());
  for (const Id symbol : description.gapped) flags[symbol].gapped = true;
  for (const Wrap wrap : wraps) flags[wrap.outer].outer = true;
  for (const Id state : state_bounds) {
    if (state < flags.size()) flags[state].entry = true;
  }
  index_backwards(*this, description);
  if (description.exact == 0) index_forwards(*this, description);
}

}  // namespace adjoin::detail
