// In preorder, an exit is followed by its steps from the last to the first, and then by the
// derivations of its children from the first to the last. The exit's action is a piece of tree with
// holes for those children and for a foot. The tree is written from left to right: a stack of
// adjoined trees is entered at its outermost tree, and each foot goes on with the host below it.
#include "derived_tree.hpp"

#include <algorithm>
#include <cmath>

namespace adjoin::detail {
namespace {

template <typename T>
std::uint32_t size_of(const std::vector<T>& values) {
  return static_cast<std::uint32_t>(values.size());
}

class DerivationWriter {
  static constexpr std::uint32_t none = TreeData::none;

 public:
  DerivationWriter(const LanguageData& language, const Input& input, std::span<const Edge> edges,
                   TreeBuilder builder, Budget& budget)
      : description_(*language.description),
        network_(language.network),
        input_(input),
        words_(input.edges),
        edges_(edges),
        builder_(builder),
        meter_(budget) {
    find_ends();
  }

  void write_whole(TreeData& tree) {
    tree_ = &tree;
    enter(unstack({}));
    finish_frames();
    if (!std::isnormal(weight_.value)) weight_.value = std::exp(weight_.log);
    tree.weight = weight_;
    tree.attached.assign(tree.uses.size(), [&](auto add) {
      for (std::uint32_t use = 1; use < tree.uses.size(); ++use) add(tree.uses[use].parent, use);
    });
  }

  /// Only a `cfg` has islands, so they need nothing of a TreeData but its arrays.
  void write_island(const IslandReading& island) {
    island_ = &island;
    words_ = island.words;
    position_ = island.from;
    if (edges_.front().kind == Edge::Kind::exit) {
      enter({});
    } else {
      const std::uint32_t step = first_step(0);
      frames_.push_back({{none}, none, step, step + 1});
    }
    finish_frames();
  }

 private:
  /// A nonterminal of the derivation, and where it stands.
  struct Visit {
    std::uint32_t edge = 0;
    std::uint32_t host = none;  // what hangs at its foot, in `hosts_`
    std::uint32_t use = none;   // the elementary tree of which it is a node
    std::uint32_t address = none;
  };

  struct Frame {
    Visit visit;
    std::uint32_t part = 0;   // none for a state, which has just children
    std::uint32_t step = 0;   // the edge of its next step; they count down to `visit.edge`
    std::uint32_t child = 0;  // the first edge of its next nonterminal
  };

  struct OpenNode {
    std::uint32_t kind = 0;
    std::uint32_t from = 0;
    std::uint32_t first_child = 0;
    std::uint32_t address = none;
  };

  struct Stacked {
    std::uint32_t edge = 0;
    bool left = false;
  };

  void finish_frames() {
    while (!frames_.empty()) {
      write_part();
      meter_.tick();
      if (tree_ != nullptr)
        meter_.hold(builder_.bytes() +
                    bytes_of(tree_->uses, tree_->addresses, ends_, frames_, open_, hosts_));
    }
  }

  /// Where the derivation that starts at each edge ends.
  void find_ends() {
    ends_.resize(edges_.size());
    for (std::uint32_t edge = static_cast<std::uint32_t>(edges_.size()); edge-- > 0;) {
      std::uint32_t end = edge + 1;
      if (edges_[edge].left != no_node) end = ends_[end];
      if (edges_[edge].right != no_node) end = ends_[end];
      ends_[edge] = end;
    }
  }

  [[nodiscard]] const NetworkIndex::Action& action_at(std::uint32_t edge) const {
    return network_.actions[network_.exits[edges_[edge].index].action];
  }

  /// Goes down to the piece under all that is stacked at `edge`, which is left in `stacked_`.
  std::uint32_t find_bottom(std::uint32_t edge) {
    stacked_.clear();
    while (true) {
      if (edges_[edge].kind == Edge::Kind::wrap) {
        stacked_.push_back({edge + 1});
        edge = ends_[edge + 1];
        continue;
      }
      const std::uint32_t kind = action_at(edge).kind;
      if (kind == Description::piece) return edge;
      if (kind == Description::pass) {
        edge += 2;
        continue;
      }
      const std::uint32_t first = edge + 3;
      const bool left = kind == Description::left;
      stacked_.push_back({left ? first : ends_[first], left});
      edge = left ? ends_[first] : first;
    }
  }

  /// If `visit` is the top of an elementary tree, attaches that at `site`.
  void start_use(Visit& visit, const Visit& site, Derivation::Operation operation) {
    const std::uint32_t shape = action_at(visit.edge).shape;
    if (shape == none) return;
    tree_->uses.push_back({network_.shapes[shape].first_tree, operation, site.use, site.address, shape});
    leaves_.push_back(0);
    visit.use = size_of(tree_->uses) - 1;
    visit.address = none;
  }

  /// Returns the outermost piece of a nonterminal, with the others as its hosts.
  Visit unstack(Visit visit) {
    using Operation = Derivation::Operation;
    visit.edge = find_bottom(visit.edge);
    start_use(visit, visit, visit.use == none ? Operation::start : Operation::substitution);
    const Visit node = visit;
    bool left = false;
    for (auto outer = stacked_.rbegin(); outer != stacked_.rend(); ++outer) {
      // In a `tig`, the first left tree adjoins at the node, and not at the right tree under it.
      const Visit site = description_.kind == Description::tig && outer->left && !left ? node : visit;
      left = outer->left;
      hosts_.push_back(visit);
      visit = {outer->edge, size_of(hosts_) - 1};
      start_use(visit, site, Operation::adjunction);
    }
    return visit;
  }

  [[nodiscard]] std::uint32_t first_step(std::uint32_t edge) const {
    while (edges_[edge].left != no_node) ++edge;
    return edge;
  }

  void enter(const Visit& visit) {
    const auto& action = action_at(visit.edge);
    weight_.value *= action.weight;
    weight_.log += action.log_weight;
    const std::uint32_t step = first_step(visit.edge);
    frames_.push_back({visit, action.first_part, step, step + 1});
  }

  /// The address of the next child of the open node.
  std::uint32_t next_address() {
    if (tree_ == nullptr || tree_->uses.empty()) return none;
    tree_->addresses.push_back({open_.back().address, builder_.mark() - open_.back().first_child + 1});
    return size_of(tree_->addresses) - 1;
  }

  void write_part() {
    Frame& frame = frames_.back();
    if (frame.part == none) return frame.step == none ? frames_.pop_back() : write_child(frame);
    const auto& action = action_at(frame.visit.edge);
    if (frame.part == action.last_part) {
      frames_.pop_back();
      return;
    }
    const std::uint32_t part = description_.parts[frame.part++];
    if (part >= Description::open) {
      const std::uint32_t address =
          frame.part == action.first_part + 1 ? frame.visit.address : next_address();
      open_.push_back({frame.part - 1, position_, builder_.mark(), address});
      if (description_.has_features())
        tree_->feature_origins.push_back(tree_->uses.empty() ? edges_[frame.visit.edge].token
                                                             : frame.visit.use);
    } else if (part == Description::close) {
      builder_.add_node(open_.back().kind, open_.back().first_child, open_.back().from, position_);
      open_.pop_back();
    } else if (part == Description::foot) {
      enter(hosts_[frame.visit.host]);
    } else if (frame.step != frame.visit.edge) {
      if (part == Description::all_children) --frame.part;
      write_child(frame);
    }
  }

  void write_child(Frame& frame) {
    if (edges_[frame.step].kind == Edge::Kind::foot) --frame.step;
    const Edge& step = edges_[frame.step--];
    if (step.kind == Edge::Kind::word && !input_.log_weights.empty()) {
      weight_.value *= std::exp(input_.log_weights[step.token]);
      weight_.log += input_.log_weights[step.token];
    }
    if (step.kind == Edge::Kind::word && step.right == no_node)
      return write_token(words_[step.token], frame.visit.use);
    if (step.kind == Edge::Kind::finished) return write_finished(step);
    const std::uint32_t edge = std::exchange(frame.child, ends_[frame.child]);
    if (edges_[edge].kind == Edge::Kind::finished) return write_finished(edges_[edge]);
    enter(unstack({edge, frame.visit.host, frame.visit.use, next_address()}));
  }

  void write_finished(const Edge& edge) { position_ = island_->add_finished(edge.index); }

  void write_token(const InputEdge& token, std::uint32_t use) {
    const bool implied = input_.implies(token.terminal, token.from);
    builder_.add_token(token.terminal, token.from, token.to, implied);
    position_ = token.to;
    if (use != none && leaves_[use]++ == network_.shapes[tree_->uses[use].shape].anchor_leaf)
      set_anchor(tree_->uses[use], token);
  }

  /// Which tree of its shape a use is, is known only when its anchor is written.
  void set_anchor(TreeData::Use& use, const InputEdge& token) const {
    const auto first = description_.tree_anchors.begin() + use.tree;
    const auto last = first + network_.shapes[use.shape].trees - 1;
    use.word = token.terminal;
    use.tree += static_cast<std::uint32_t>(std::lower_bound(first, last, token.terminal) - first);
    if (description_.name_tails.empty() || description_.name_tails[use.tree].empty()) return;
    use.name = description_.tree_names[use.tree];
    use.name.append(tree_->sentence->token_text(tree_->language, token.terminal, token.from))
        .append(description_.name_tails[use.tree]);
  }

  const Description& description_;
  const NetworkIndex& network_;
  const Input& input_;
  std::span<const InputEdge> words_;
  std::span<const Edge> edges_;
  TreeBuilder builder_;
  Meter meter_;
  // It has one of these two.
  TreeData* tree_ = nullptr;
  const IslandReading* island_ = nullptr;
  Weight weight_;
  std::uint32_t position_ = 0;
  std::vector<std::uint32_t> ends_;
  std::vector<Frame> frames_;
  std::vector<OpenNode> open_;
  std::vector<Visit> hosts_;
  std::vector<Stacked> stacked_;
  std::vector<std::uint32_t> leaves_;  // how many words each use has so far
};

}  // namespace

std::shared_ptr<TreeData> build_tree_data(const Language& language,
                                          const std::shared_ptr<const Sentence>& sentence,
                                          std::span<const Edge> derivation, Budget& budget) {
  if (std::max<std::size_t>(derivation.size(), sentence->input.length) >= token_ref)
    throw LimitError(Limit::size, "the tree has more than 2^31 nodes");
  auto tree = std::make_shared<TreeData>(language);
  tree->sentence = sentence;
  tree->clear();
  Pile<TreeRef> orphans;
  DerivationWriter(data_of(language), sentence->input, derivation, {*tree, orphans}, budget)
      .write_whole(*tree);
  return tree;
}

Tree build_tree(const Language& language, const std::shared_ptr<const Sentence>& sentence,
                std::span<const Edge> derivation, Budget& budget) {
  std::shared_ptr<TreeData> tree = build_tree_data(language, sentence, derivation, budget);
  const TreeRef root = tree->root();
  return {std::move(tree), root};
}

void build_island(const LanguageData& language, const Input& input, const IslandReading& reading,
                  TreeBuilder builder, Budget& budget) {
  DerivationWriter(language, input, reading.derivation, builder, budget).write_island(reading);
}

}  // namespace adjoin::detail
