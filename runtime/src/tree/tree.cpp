#include <adjoin/tree.hpp>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <stdexcept>

#include "../input/language_data.hpp"
#include "../support/unicode.hpp"
#include "tree_data.hpp"

namespace adjoin {
namespace {

using detail::TreeData;
using detail::TreeNode;
using detail::TreeRef;

const detail::Description& description_of(const TreeData& tree) {
  return *detail::data_of(tree.language).description;
}

void check_child(std::size_t child, std::size_t size) {
  if (child < size) return;
  throw std::out_of_range("a node with " + std::to_string(size) + " children has no child " +
                          std::to_string(child));
}

const detail::NetworkIndex::NodeKind& kind_of(const TreeData& tree, TreeRef node) {
  return detail::data_of(tree.language).network.node_kinds[tree.nodes[node].kind];
}

const detail::NetworkIndex::Action& action_of(const TreeData& tree, TreeRef node) {
  return detail::data_of(tree.language).network.actions[kind_of(tree, node).action];
}

/// Neither a token nor a node that recovery adds.
bool is_symbol(const TreeData& tree, TreeRef ref) { return tree.node(ref).kind < TreeNode::missing_kind; }

/// A token that recovery has made up takes no room.
bool is_made_up(const TreeNode& token) { return token.from == token.to; }

std::string_view label_of(const TreeData& tree, TreeRef ref) {
  if (tree.node(ref).kind == TreeNode::error_kind) return "<error>";
  if (tree.node(ref).kind == TreeNode::missing_kind) return "<missing>";
  if (!tree.is_token(ref)) return description_of(tree).labels[kind_of(tree, ref).label];
  const TreeNode token = tree.node(ref);
  const TokenId id = TreeNode::terminal_of(token.kind);
  return is_made_up(token) ? tree.language.token_text(id)
                           : tree.sentence->token_text(tree.language, id, token.from);
}

detail::Weight weight_of(const TreeData& tree) {
  const std::lock_guard lock(tree.mutex);
  if (tree.weight) return *tree.weight;
  if (!tree.language.has_weights()) return {};
  detail::Weight weight;
  for (const TreeRef node : tree.preorder()) {
    if (!is_symbol(tree, node)) continue;
    weight.value *= action_of(tree, node).weight;
    weight.log += action_of(tree, node).log_weight;
  }
  if (!std::isnormal(weight.value)) weight.value = std::exp(weight.log);
  return tree.weight.emplace(weight);
}

bool needs_quotes(std::string_view text) {
  if (text.empty()) return true;
  while (!text.empty()) {
    const auto [value, size] = detail::first_character(text);
    if (value == '(' || value == ')' || value == '"' || value < ' ' || detail::is_white_space(value))
      return true;
    text.remove_prefix(size);
  }
  return false;
}

void append_word(std::string& out, std::string_view word) {
  if (needs_quotes(word)) {
    out += detail::quote(word);
  } else {
    out += word;
  }
}

/// Writes brackets without recursion. `open(node, out)` writes a node's beginning and returns its
/// number of children, or nothing for a bare leaf; `child(node, n)` is its nth.
template <typename Open, typename Child>
std::string brackets(std::uint32_t root, const Open& open, const Child& child) {
  struct Frame {
    std::uint32_t node, next, children;
  };
  std::string out;
  std::vector<Frame> frames;
  const auto enter = [&](std::uint32_t node) {
    if (const std::optional<std::uint32_t> children = open(node, out)) frames.push_back({node, 0, *children});
  };
  enter(root);
  while (!frames.empty()) {
    Frame& frame = frames.back();
    out += frame.next == frame.children ? ')' : ' ';
    if (frame.next == frame.children) {
      frames.pop_back();
    } else {
      enter(child(frame.node, frame.next++));
    }
  }
  return out;
}

}  // namespace

std::vector<TreeRef> TreeData::preorder() const {
  std::vector<TreeRef> order;
  for (std::vector<TreeRef> stack{root()}; !stack.empty();) {
    order.push_back(stack.back());
    stack.pop_back();
    const auto below = children_of(order.back());
    std::copy_if(below.rbegin(), below.rend(), std::back_inserter(stack),
                 [&](TreeRef ref) { return !is_token(ref); });
  }
  return order;
}

bool Tree::is_token() const { return data_->is_token(node_); }

bool Tree::is_error() const { return data_->node(node_).kind == TreeNode::error_kind; }

bool Tree::is_missing() const { return data_->node(node_).kind == TreeNode::missing_kind; }

std::uint64_t Tree::value() const {
  const TreeNode node = data_->node(node_);
  const auto& origins = data_->sentence->origins;
  return origins.empty() || !is_token() || is_made_up(node) ? 0 : origins[node.from].value;
}

std::string_view Tree::label() const { return label_of(*data_, node_); }

std::string_view Tree::alternative() const {
  const std::uint32_t alternative = detail::label_number(*this);
  return alternative == TreeData::none ? std::string_view()
                                       : description_of(*data_).alternatives[alternative];
}

Token Tree::token() const {
  Token token = data_->sentence->token(data_->language, detail::token_number(*this), data_->node(node_).from);
  token.text = label();
  return token;
}

std::uint32_t detail::symbol_number(const Tree& node) {
  if (!is_symbol(*node.data_, node.node_))
    throw std::logic_error((node.is_token() ? "the token " : "the node ") + quote(node.label()) +
                           " is not a nonterminal");
  return description_of(*node.data_).label_symbols[kind_of(*node.data_, node.node_).label];
}

TokenId detail::token_number(const Tree& node) {
  if (!node.is_token()) throw std::logic_error("the node " + std::string(node.label()) + " is not a token");
  return TreeNode::terminal_of(node.data_->node(node.node_).kind);
}

std::uint32_t detail::label_number(const Tree& node) {
  return !is_symbol(*node.data_, node.node_) ? TreeData::none
                                             : action_of(*node.data_, node.node_).alternative;
}

std::size_t Tree::from() const { return data_->sentence->forgotten + data_->node(node_).from; }

std::size_t Tree::to() const { return data_->sentence->forgotten + data_->node(node_).to; }

std::string_view Tree::text() const {
  const auto& places = data_->sentence->places;
  const TreeNode node = data_->node(node_);
  if (places.empty() || node.from == node.to || (!data_->sentence->origins.empty() && !is_token())) return {};
  return std::string_view(data_->sentence->text)
      .substr(0, places[node.to - 1].end)
      .substr(places[node.from].begin);
}

std::vector<Trivia> Tree::trivia_before(std::size_t position) const {
  return data_->sentence->trivia_before(data_->language, position);
}

std::size_t Tree::size() const { return is_token() ? 0 : data_->children_of(node_).size(); }

Tree Tree::operator[](std::size_t child) const {
  check_child(child, size());
  return {data_, data_->children_of(node_)[child]};
}

std::optional<Derivation> Tree::derivation() const {
  if (data_->uses.empty()) return std::nullopt;
  return Derivation(data_, 0);
}

double Tree::weight() const { return weight_of(*data_).value; }

double Tree::log_weight() const { return weight_of(*data_).log; }

std::string Tree::to_string() const {
  const auto open = [&](std::uint32_t index, std::string& out) -> std::optional<std::uint32_t> {
    const bool is_leaf = data_->is_token(index);
    if (!is_leaf) out += '(';
    append_word(out, label_of(*data_, index));
    if (is_leaf) return std::nullopt;
    return static_cast<std::uint32_t>(data_->children_of(index).size());
  };
  return brackets(node_, open,
                  [&](std::uint32_t node, std::uint32_t n) { return data_->children_of(node)[n]; });
}

std::string_view Derivation::name() const {
  const TreeData::Use& use = data_->uses[node_];
  return use.name.empty() ? description_of(*data_).tree_names[use.tree] : use.name;
}

Derivation::Operation Derivation::operation() const { return data_->uses[node_].operation; }

std::vector<std::uint32_t> Derivation::address() const {
  std::vector<std::uint32_t> path;
  for (auto at = data_->uses[node_].address; at != TreeData::none; at = data_->addresses[at].above) {
    path.push_back(data_->addresses[at].child);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

std::string Derivation::address_text() const {
  std::string text;
  for (const std::uint32_t child : address()) {
    if (!text.empty()) text += '.';
    text += std::to_string(child);
  }
  return text.empty() ? "0" : text;
}

std::size_t Derivation::size() const { return data_->attached[node_].size(); }

Derivation Derivation::operator[](std::size_t child) const {
  check_child(child, size());
  return {data_, data_->attached[node_][child]};
}

std::string Derivation::to_string() const {
  const auto open = [&](std::uint32_t index, std::string& out) {
    const Derivation use(data_, index);
    out += '(';
    append_word(out, use.name());
    if (use.operation() != Operation::start) out.append("@").append(use.address_text());
    return std::optional(static_cast<std::uint32_t>(use.size()));
  };
  return brackets(node_, open, [&](std::uint32_t use, std::uint32_t n) { return data_->attached[use][n]; });
}

std::ostream& operator<<(std::ostream& out, const Tree& tree) { return out << tree.to_string(); }

std::ostream& operator<<(std::ostream& out, const Derivation& derivation) {
  return out << derivation.to_string();
}

}  // namespace adjoin
