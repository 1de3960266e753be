// What Tree and Derivation are handles of.
#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include <adjoin/detail/lists.hpp>
#include <adjoin/tree.hpp>

#include "../input/sentence.hpp"
#include "builder.hpp"
#include "fields.hpp"

namespace adjoin::detail {

/// The product of some weights, and its natural logarithm, which does not underflow.
struct Weight {
  double value = 1;
  double log = 0;
};

struct TreeData : TreeArrays {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  /// A Gorn address, as the address above it and the number of a child. The root's is `none`.
  struct Address {
    std::uint32_t above = none;
    std::uint32_t child = 0;
  };

  /// One use of an elementary tree.
  struct Use {
    std::uint32_t tree = 0;
    Derivation::Operation operation = Derivation::Operation::start;
    std::uint32_t parent = none;
    std::uint32_t address = none;
    std::uint32_t shape = 0;
    std::uint32_t word = none;  // under its anchor
    std::string name;           // if the Description has only the parts of it
  };

  explicit TreeData(Language of) : language(std::move(of)) {}

  Language language;
  std::shared_ptr<const Sentence> sentence;

  bool may_break_rules = false;  // it was repaired, or nodes may be dropped from it

  // For `tag` and `tig`.
  std::vector<Use> uses;  // the root is first
  std::vector<Address> addresses;
  Lists<std::uint32_t> attached;  // the children of each use

  /// If the grammar has features, for each nonterminal in preorder: its use, or the graph of its rule.
  std::vector<std::uint32_t> feature_origins;

  // These are worked out when they are first asked for, and a tree may be shared between threads.
  mutable std::mutex mutex;
  mutable std::optional<Weight> weight;
  mutable TreeFields fields;
  mutable std::vector<std::vector<Feature>> features;  // by node

  /// Call before a tree that is shared is looked at again: when it has more nodes, or other ones.
  void note_growth() {
    weight.reset();
    fields.is_filled = false;
  }
  void note_change() {
    note_growth();
    fields.rules.clear();
  }

  [[nodiscard]] TreeRef root() const { return nodes.size() - 1; }
  [[nodiscard]] bool is_token(TreeRef ref) const {
    return ref >= token_ref || nodes[ref].kind >= TreeNode::first_token_kind;
  }
  /// A token's position gets the node that it would have had.
  [[nodiscard]] TreeNode node(TreeRef ref) const {
    if (ref < token_ref) return nodes[ref];
    const std::uint32_t position = ref - token_ref;
    return {TreeNode::kind_of(sentence->input.tokens[position]), position, position + 1};
  }
  /// The nonterminals, each before its children.
  [[nodiscard]] std::vector<TreeRef> preorder() const;
};

}  // namespace adjoin::detail
