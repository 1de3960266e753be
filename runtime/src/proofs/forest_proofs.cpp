// An item is a node, and use n of a step is a `finished` edge with the index n + 1, which carries the weight
// of its facts. Where a step has more than two items, the later ones hang from further nodes, by edges with
// the index 0.
#include "forest_proofs.hpp"

#include <algorithm>

#include "../forest/derivations.hpp"
#include "../forest/measures.hpp"

namespace adjoin::detail {

ForestProofs::ForestProofs(const GivenRows& input, Budget& budget)
    : deducer_(input, budget), meter_(budget), forest_(network_, input_, stored_, budget) {
  store();
}

void ForestProofs::store() {
  NodeId nodes = 0;
  for (u32 relation = 0; relation < deducer_.schema().relations.size(); ++relation) {
    first_nodes_.push_back(nodes);
    if (deducer_.is_item({relation})) nodes += static_cast<NodeId>(deducer_.size(relation));
  }
  std::vector<std::pair<NodeId, Edge>> edges;
  stored_.finished_weights.push_back(0);
  for (const Deducer::Use& use : deducer_.uses()) {
    edges.emplace_back(node_of(use.head),
                       Edge{Edge::Kind::finished, static_cast<u32>(stored_.finished_weights.size())});
    double& weight = stored_.finished_weights.emplace_back();
    for (const Deducer::Claim premise : use.premises) {
      weight += deducer_.log_weight(premise);
      if (!deducer_.is_item(premise)) continue;
      if (edges.back().second.right != no_node) {
        const NodeId before = std::exchange(edges.back().second.right, nodes);
        edges.emplace_back(nodes++, Edge{Edge::Kind::finished, 0, before});
      }
      Edge& edge = edges.back().second;
      (edge.left == no_node ? edge.left : edge.right) = node_of(premise);
    }
  }
  meter_.hold(2 * bytes_of(edges) + nodes * sizeof(Node));
  std::sort(edges.begin(), edges.end());
  stored_.nodes.resize(nodes);
  stored_.bounds.resize(nodes + std::size_t{1});
  for (const auto& [node, edge] : edges) {
    stored_.edges.push_back(edge);
    stored_.bounds[node + 1] = static_cast<u32>(stored_.edges.size());
  }
}

Deduction ForestProofs::deduction(const Deducer::Use& use, std::size_t depth, bool with_items) const {
  const SchemaData& schema = deducer_.schema();
  Deduction made = schema.deduction(schema.tables.rule_names[use.rule], use.head.relation,
                                    deducer_.values(use.head), depth);
  for (const auto* claims : {&use.filters, &use.premises}) {
    for (const Deducer::Claim claim : *claims) {
      if (with_items || !deducer_.is_item(claim))
        made.premises.push_back(schema.spell(claim.relation, deducer_.values(claim)));
    }
  }
  return made;
}

std::vector<Deduction> ForestProofs::chart() const {
  Meter meter(forest_.budget());
  meter.hold(deducer_.uses().size() * 4 * sizeof(Deduction));
  std::vector<Deduction> all;
  for (const Deducer::Use& use : deducer_.uses()) {
    meter.tick();
    if (use.head.relation != SchemaData::goal) all.push_back(deduction(use, 0, true));
  }
  return all;
}

Count ForestProofs::count() { return count_derivations(forest_); }

double ForestProofs::log_total() { return log_total_weight(forest_); }

Proof ForestProofs::proof_of(const std::vector<Edge>& derivation) const {
  Proof proof;
  std::vector<std::size_t> depths{0};
  for (const Edge& edge : derivation) {
    std::size_t depth = depths.back();
    depths.pop_back();
    proof.log_weight += forest_.log_weight(edge);
    if (edge.index > 0 && &edge != derivation.data())
      proof.steps.push_back(deduction(deducer_.uses()[edge.index - 1], depth++, false));
    depths.insert(depths.end(), (edge.left != no_node ? 1 : 0) + (edge.right != no_node ? 1 : 0), depth);
  }
  return proof;
}

std::vector<Proof> ForestProofs::best(std::size_t how_many) {
  Meter meter(forest_.budget());
  std::vector<Proof> proofs;
  const auto derivations = derivations_by_rank(forest_, true);
  for (const std::vector<Edge>* next = nullptr;
       proofs.size() < how_many && (next = derivations->next()) != nullptr;) {
    meter.hold_more(next->size() * 2 * sizeof(Deduction));
    proofs.push_back(proof_of(*next));
  }
  return proofs;
}

std::vector<ItemPosterior> ForestProofs::posteriors() {
  std::map<Deducer::Claim, double> sums;
  visit_expected_edges(forest_, [&](NodeId node, const Edge& edge, double expected) {
    if (edge.index > 0 && node != forest_.root() && expected > 0)
      sums[deducer_.uses()[edge.index - 1].head] += expected;
  });
  std::vector<ItemPosterior> all;
  all.reserve(sums.size());
  for (const auto& [item, posterior] : sums)
    all.push_back({deducer_.schema().spell(item.relation, deducer_.values(item)), posterior});
  return all;
}

}  // namespace adjoin::detail
