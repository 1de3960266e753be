// Reading the network backwards over exact evidence.
//
// A node's edges are a join of the transitions that enter its state with the rows that end where it
// ends. Both are sorted by symbol, and either may be by far the longer, so each skips ahead to the
// other's next symbol.
#include "evidence_join.hpp"

#include <algorithm>
#include <utility>

namespace adjoin::detail {
namespace {

using Row = Evidence::Row;

/// The first element for which `below` is false, at a cost logarithmic in its distance.
template <typename T, typename Below>
const T* gallop(const T* first, const T* last, const Below& below) {
  std::ptrdiff_t step = 1;
  while (step <= last - first && below(first[step - 1])) {
    first += step;
    step *= 2;
  }
  return std::partition_point(first, first + std::min(step - 1, last - first), below);
}

const Row* skip_to(const Row* first, const Row* last, std::uint64_t key) {
  return gallop(first, last, [&](const Row& row) { return row.key < key; });
}

template <typename T>
const T* skip_to_symbol(const T* first, const T* last, std::uint32_t symbol) {
  return gallop(first, last, [&](const T& element) { return element.symbol < symbol; });
}

template <typename T>
const T* end_of(std::span<const T> elements) {
  return elements.data() + elements.size();
}

/// Calls `visit(start, id)` for each node of `rows` that starts at `first` or later.
template <typename Visit>
void for_each_start(std::span<const Row> rows, std::uint32_t first, const Visit& visit) {
  for (const Row& row : rows) {
    if (row.word() < first / 64) continue;
    const std::uint64_t skipped =
        row.word() == first / 64 ? row.bits & ((std::uint64_t{1} << first % 64) - 1) : 0;
    NodeId id = row.first + static_cast<NodeId>(std::popcount(skipped));
    for (std::uint64_t bits = row.bits ^ skipped; bits != 0; bits &= bits - 1) {
      visit(row.word() * 64 + static_cast<std::uint32_t>(std::countr_zero(bits)), id++);
    }
  }
}

class Join final : public EdgeFinder {
 public:
  Join(const NetworkIndex& network, const Input& input, const Evidence& evidence, Budget& budget);

  [[nodiscard]] NodeId root() const override { return root_; }
  [[nodiscard]] NodeId size() const override { return evidence_.size(); }
  [[nodiscard]] Node node(NodeId id) const override { return evidence_.node(id); }
  void add_edges(NodeId id, std::vector<Edge>& edges) override;

 private:
  using Arc = NetworkIndex::Arc;

  struct Word {
    std::uint32_t symbol = 0;
    std::uint32_t token = 0;
    friend auto operator<=>(const Word&, const Word&) = default;
  };
  struct Prefix {
    std::uint32_t state = 0;
    std::uint32_t end = 0;
    NodeId id = 0;
    friend auto operator<=>(const Prefix&, const Prefix&) = default;
  };

  void add_exits(const Node& node, std::vector<Edge>& edges) const;
  void add_wraps(const Node& node, std::vector<Edge>& edges) const;
  void add_words(const Node& node, std::span<const Arc> arcs, std::vector<Edge>& edges) const;
  void add_children(const Node& node, std::span<const Arc> arcs, std::vector<Edge>& edges);
  void add_splits(const Node& node, const Arc& arc, std::span<const Row> rows, std::vector<Edge>& edges);
  void add_gapped_child(const Node& node, const Arc& arc, std::vector<Edge>& edges) const;
  void add_step(const Node& node, const Arc& arc, std::uint32_t split, Edge edge,
                std::vector<Edge>& edges) const;
  std::span<const Prefix> prefixes(std::uint32_t state, std::uint32_t from, std::uint32_t last_end);

  const NetworkIndex& network_;
  const Input& input_;
  const Evidence& evidence_;
  Meter meter_;
  NodeId root_;
  Lists<Word> words_;       // by end
  Lists<Prefix> prefixes_;  // by start; built only where it pays
  std::size_t misses_ = 0;  // splits that were tried in vain
};

Join::Join(const NetworkIndex& network, const Input& input, const Evidence& evidence, Budget& budget)
    : network_(network),
      input_(input),
      evidence_(evidence),
      meter_(budget),
      root_(evidence.find(network.start, 0, input.length)) {
  if (root_ == no_node) throw_faulty_schema();
  words_.assign(input.length + std::size_t{1}, [&](auto add) {
    for (std::uint32_t token = 0; token < input.edges.size(); ++token) {
      const InputEdge& edge = input.edges[token];
      for (const auto symbol : network.word_classes[edge.terminal]) add(edge.to, {symbol, token});
    }
  });
  words_.sort_each();
  meter_.hold(words_.bytes());
}

void Join::add_edges(NodeId id, std::vector<Edge>& edges) {
  const std::size_t before = edges.size();
  const Node node = evidence_.node(id);
  if (node.symbol < network_.first_state) {
    add_exits(node, edges);
    add_wraps(node, edges);
  } else {
    const auto arcs = network_.incoming[node.symbol];
    const Arc* others = skip_to_symbol(arcs.data(), end_of(arcs), network_.first_foot);
    if (others != arcs.data()) add_words(node, {arcs.data(), others}, edges);
    if (others != end_of(arcs)) add_children(node, {others, end_of(arcs)}, edges);
  }
  if (edges.size() == before) throw_faulty_schema();
  meter_.tick(edges.size() - before);
}

void Join::add_exits(const Node& node, std::vector<Edge>& edges) const {
  const auto exits = network_.exits_of[node.symbol];
  if (node.gapped() || exits.size() <= 2) {
    for (const std::uint32_t exit : exits) {
      add_step(node, {.state = network_.exits[exit].state}, node.to, {Edge::Kind::exit, exit}, edges);
    }
    return;
  }
  const std::uint32_t entry = network_.entry(node.symbol);
  if (node.from == node.to) {
    for (const std::uint32_t exit : network_.exits_of[entry]) edges.push_back({Edge::Kind::exit, exit});
  }
  // Few of many final states are in the column, so it is the column that is scanned.
  const auto rows = evidence_.column(node.to);
  const std::uint32_t end_of_states = network_.end_of_states(node.symbol);
  const Row* row = Evidence::seek(rows.data(), end_of(rows), Row::key_of(entry + 1, node.from));
  while (row != end_of(rows) && row->symbol() < end_of_states) {
    const std::uint32_t state = row->symbol();
    const std::uint64_t key = Row::key_of(state, node.from);
    if (const NodeId id = row->key == key ? row->find(node.from) : no_node; id != no_node) {
      for (const std::uint32_t exit : network_.exits_of[state]) edges.push_back({Edge::Kind::exit, exit, id});
    }
    row = skip_to(row + 1, end_of(rows), row->key < key ? key : Row::key_of(state + 1, node.from));
  }
}

void Join::add_wraps(const Node& node, std::vector<Edge>& edges) const {
  for (const std::uint32_t index : network_.wraps_by_result[node.symbol]) {
    const auto& wrap = network_.wraps[index];
    for (const Node& outer : evidence_.gapped(wrap.outer, node.from, node.from, node.to)) {
      if (outer.gap_from > node.gap_from) break;
      if (node.gapped() && outer.gap_to < node.gap_to) continue;
      const NodeId host =
          evidence_.find({outer.gap_to, wrap.host, outer.gap_from, node.gap_from, node.gap_to});
      if (host != no_node) edges.push_back({Edge::Kind::wrap, index, evidence_.id_of(outer), host});
    }
  }
}

/// Adds `edge` if the state that `arc` leaves covers `node` up to `split`.
void Join::add_step(const Node& node, const Arc& arc, std::uint32_t split, Edge edge,
                    std::vector<Edge>& edges) const {
  const NetworkIndex::Flags flags = network_.flags[arc.state];
  if (flags.entry) {
    if (split == node.from) edges.push_back(edge);
    return;
  }
  edge.left = flags.gapped ? evidence_.find({split, arc.state, node.from, node.gap_from, node.gap_to})
                           : evidence_.find(arc.state, node.from, split);
  if (edge.left != no_node) edges.push_back(edge);
}

void Join::add_words(const Node& node, std::span<const Arc> arcs, std::vector<Edge>& edges) const {
  const auto words = words_[node.to];
  const Word* word = words.data();
  const Arc* arc = arcs.data();
  while (arc != end_of(arcs)) {
    word = skip_to_symbol(word, end_of(words), arc->symbol);
    if (word == end_of(words)) return;
    if (word->symbol != arc->symbol) {
      arc = skip_to_symbol(arc, end_of(arcs), word->symbol);
      continue;
    }
    for (const Word* same = word; same != end_of(words) && same->symbol == arc->symbol; ++same) {
      const Edge edge{Edge::Kind::word, arc->transition, no_node, no_node, same->token};
      add_step(node, *arc, input_.edges[same->token].from, edge, edges);
    }
    ++arc;
  }
}

void Join::add_children(const Node& node, std::span<const Arc> arcs, std::vector<Edge>& edges) {
  const auto rows = evidence_.column(node.to);
  const Row* row = Evidence::seek(rows.data(), end_of(rows), Row::key_of(arcs.front().symbol, node.from));
  const Arc* arc = arcs.data();
  while (arc != end_of(arcs)) {
    if (network_.flags[arc->symbol].gapped) {
      add_gapped_child(node, *arc++, edges);
      continue;
    }
    row = skip_to(row, end_of(rows), Row::key_of(arc->symbol, node.from));
    if (row != end_of(rows) && row->symbol() == arc->symbol) {
      add_splits(node, *arc, {row, skip_to(row, end_of(rows), Row::key_of(arc->symbol + 1, 0))}, edges);
      ++arc;
    } else if (node.gapped()) {
      ++arc;
    } else {
      arc = row == end_of(rows) ? end_of(arcs) : skip_to_symbol(arc, end_of(arcs), row->symbol());
    }
  }
}

/// `rows` are those of the arc's symbol that end with `node`, from the word in which it starts.
void Join::add_splits(const Node& node, const Arc& arc, std::span<const Row> rows, std::vector<Edge>& edges) {
  if (network_.flags[arc.state].entry) {
    const NodeId child = rows.front().word() == node.from / 64 ? rows.front().find(node.from) : no_node;
    if (child != no_node) edges.push_back({Edge::Kind::child, arc.transition, no_node, child});
    return;
  }
  // Under right recursion the child has a start at every position, and the prefix only one end.
  // The index of ends is built once the lack of it has cost as much as building it does.
  constexpr std::size_t many = 32;
  const std::size_t starts = rows.back().first - rows.front().first;
  if (starts > many && misses_ > size() && !node.gapped()) {
    const auto ends = prefixes(arc.state, node.from, node.to);
    if (ends.size() < starts) {
      for (const Prefix& prefix : ends) {
        const NodeId child = evidence_.find(arc.symbol, prefix.end, node.to);
        if (child != no_node) edges.push_back({Edge::Kind::child, arc.transition, prefix.id, child});
      }
      return;
    }
  }
  const std::size_t before = edges.size();
  for_each_start(rows, node.gapped() ? node.gap_to : node.from, [&](std::uint32_t split, NodeId child) {
    add_step(node, arc, split, {Edge::Kind::child, arc.transition, no_node, child}, edges);
  });
  if (starts > many) misses_ += starts - std::min(starts, edges.size() - before);
}

void Join::add_gapped_child(const Node& node, const Arc& arc, std::vector<Edge>& edges) const {
  if (arc.symbol < network_.first_nonterminal) {
    if (node.gap_to == node.to) add_step(node, arc, node.gap_from, {Edge::Kind::foot, arc.transition}, edges);
    return;
  }
  const std::uint32_t last_start = network_.flags[arc.state].entry ? node.from : node.gap_from;
  const auto children = evidence_.gapped(arc.symbol, node.from, last_start, node.to);
  for (const Node* child = children.data(); child != end_of(children);) {
    const Node wanted{node.to, arc.symbol, child->from, node.gap_from, node.gap_to};
    child = gallop(child, end_of(children), [&](const Node& other) { return other < wanted; });
    if (child != end_of(children) && *child == wanted) {
      add_step(node, arc, wanted.from, {Edge::Kind::child, arc.transition, no_node, evidence_.id_of(*child)},
               edges);
    }
    child = gallop(child, end_of(children), [&](const Node& other) { return other.from == wanted.from; });
  }
}

std::span<const Join::Prefix> Join::prefixes(std::uint32_t state, std::uint32_t from,
                                             std::uint32_t last_end) {
  if (prefixes_.size() == 0) {
    meter_.hold(words_.bytes() + size() * sizeof(Prefix));
    prefixes_.assign(input_.length + std::size_t{1}, [&](auto add) {
      for (std::uint32_t end = 0; end <= input_.length; ++end) {
        for (const Row& row : evidence_.column(end)) {
          if (row.symbol() < network_.first_state) continue;
          for_each_start({&row, 1}, 0, [&](std::uint32_t start, NodeId id) {
            add(start, {row.symbol(), end, id});
          });
        }
      }
    });
    prefixes_.sort_each();
  }
  const auto all = prefixes_[from];
  const Prefix* first = std::lower_bound(all.data(), end_of(all), Prefix{state});
  return {first, std::upper_bound(first, end_of(all), Prefix{state, last_end, no_node})};
}

}  // namespace

std::unique_ptr<EdgeFinder> join_evidence(const NetworkIndex& network, const Input& input,
                                          const Evidence& evidence, Budget& budget) {
  return std::make_unique<Join>(network, input, evidence, budget);
}

}  // namespace adjoin::detail
