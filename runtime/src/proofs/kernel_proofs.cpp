#include "kernel_proofs.hpp"

#include <cmath>

#include "../values/scaled_sum.hpp"

namespace adjoin::detail {
namespace {

/// Whether its operands cover each part of its head just once.
bool covers_once(const ValueForm& form) {
  const u32 left = ValueForm::covered(form.left);
  const u32 right = ValueForm::covered(form.right);
  return (left & right) == 0 && (left | right) == ValueForm::covered(form.head);
}

}  // namespace

KernelProofs::KernelProofs(const SchemaData& schema)
    : schema_(schema),
      plan_(schema.plan.value()),
      tiles_(schema.input_facts.empty() && std::all_of(plan_.forms.begin(), plan_.forms.end(), covers_once)) {
  for (const ValueTables::Name& name : plan_.names) origins_.push_back(schema.tables.origins[name.relation]);
}

/// A fact with two positions is a span, which the planner has for each direction that a step asks for.
void KernelProofs::add_givens(u32 relation, const GivenRows::Rows& rows) {
  const std::vector<u32>& sorts = schema_.relations[relation].sorts;
  std::vector<u32> key{relation, 0};
  std::vector<u32> last_key;
  std::array<u32, 2> names{};
  for (std::size_t row = 0; row < rows.log_weights.size(); ++row) {
    key.resize(2);
    u32 first = no_value;
    u32 second = 0;
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      const u32 value = rows.cells[row * sorts.size() + i];
      if (sorts[i] != DeductionTables::position_sort) key.push_back(value);
      if (sorts[i] == DeductionTables::position_sort) second = value;
      if (sorts[i] == DeductionTables::position_sort && first == no_value) first = value;
    }
    if (row == 0 || (key.size() > 2 && key != last_key)) {
      last_key = key;
      for (key[1] = 0; key[1] < 2; ++key[1])
        names[key[1]] = schema_.given_names.contains(key) ? schema_.given_names.at(key) : no_value;
      key[1] = 0;
    }
    has_zero_weight_ = has_zero_weight_ || rows.log_weights[row] == log_zero;
    if (first <= second && names[0] != no_value)
      givens_.push_back({names[0], first, second, rows.log_weights[row]});
    if (second <= first && names[1] != no_value)
      givens_.push_back({names[1], second, first, rows.log_weights[row]});
  }
}

void KernelProofs::start(const GivenRows& input, Budget& budget) {
  budget_ = &budget;
  length_ = input.length;
  holds_best_ = false;
  has_zero_weight_ = std::count(schema_.weights.begin(), schema_.weights.end(), 0) > 0;
  givens_.clear();
  for (u32 relation = 0; relation < input.rows.size(); ++relation) add_givens(relation, input.rows[relation]);
}

bool KernelProofs::has_best() {
  const auto fill = [&] {
    return sheet_.fill(plan_, {Pass::best, length_, givens_, schema_.log_weights.data()}, *budget_);
  };
  return holds_best_ = holds_best_ || sheet_.within_memory(fill);
}

std::optional<double> KernelProofs::fill_sums(bool all) {
  std::optional<double> total;
  holds_best_ = false;
  sheet_.within_memory([&] {
    return (total = fill_with_sums(sheet_, plan_, {Pass::sum, length_, givens_, schema_.weights.data(), all},
                                   tiles_, *budget_))
        .has_value();
  });
  return total;
}

std::optional<bool> KernelProofs::accepted() {
  if (!has_best()) return std::nullopt;
  const bool derived = sheet_.inside(sheet_.goal()) > log_zero;
  return derived || !has_zero_weight_ ? std::optional(derived) : std::nullopt;
}

std::optional<std::uint64_t> KernelProofs::count() {
  holds_best_ = false;
  return count_proofs(sheet_, plan_, length_, givens_, *budget_);
}

std::optional<double> KernelProofs::log_total() { return fill_sums(false); }

Tuple KernelProofs::values_of(const Node& item) {
  const SchemaData::Relation& relation = schema_.relations[origin(item).relation];
  std::array<u32, 4> positions{item.from, item.to};
  if (item.gapped())
    positions = relation.has_foot != 0 ? std::array{item.from, item.to, item.gap_from, item.gap_to}
                                       : std::array{item.from, item.gap_from, item.gap_to, item.to};
  if (origin(item).flipped != 0 ||
      std::count(relation.sorts.begin(), relation.sorts.end(), DeductionTables::position_sort) == 1)
    std::swap(positions[0], positions[1]);
  const auto symbols = plan_.symbols_of(item.symbol);
  std::size_t next_position = 0;
  std::size_t next_symbol = 0;
  tuple_.clear();
  for (const u32 sort : relation.sorts)
    tuple_.push_back(sort == DeductionTables::position_sort ? positions[next_position++]
                                                            : symbols[next_symbol++]);
  return tuple_;
}

std::string KernelProofs::weighted_row(u32 weight) const {
  u32 id = 0;
  while (schema_.relations[id].weighted == 0 ||
         weight >= schema_.relations[id].first_weight + schema_.relations[id].rows)
    ++id;
  return schema_.spell(id, schema_.relations[id].row(weight - schema_.relations[id].first_weight));
}

/// What the input gives has one edge, with no way.
double KernelProofs::add_candidates(const Node& item, double floor, std::vector<Candidate>& found) const {
  if (plan_.ways_of(item.symbol).empty()) {
    found.push_back(
        {Edge::Kind::finished, no_value, no_item, no_item, 0, sheet_.inside(item), sheet_.inside(item)});
    return log_zero;
  }
  return ProofReader(sheet_).for_each_step(
      item, floor, [&](const ValueTables::Way& way, const Node& left, const Node& right, double score) {
        found.push_back({Edge::Kind::finished, static_cast<u32>(&way - plan_.ways.data()), left, right, 0,
                         sheet_.weight(way.weight), score, way.loops != 0});
      });
}

/// An item that the planner added is a part of the step above it.
Proof KernelProofs::proof_of(const RankedSteps& items, const std::vector<Edge>& derivation) {
  Proof proof;
  proof.steps.reserve(derivation.size());
  std::vector<std::pair<NodeId, std::size_t>> open{{items.root(), no_value}};  // each with the step above it
  for (const Edge& edge : derivation) {
    const Node item = items.item(open.back().first);
    std::size_t step = open.back().second;
    open.pop_back();
    if (edge.index == no_value) {
      proof.log_weight += sheet_.inside(item);
      if (step != no_value)
        proof.steps[step].premises.push_back(schema_.spell(origin(item).relation, values_of(item)));
      continue;
    }
    const ValueTables::Way& way = plan_.ways[edge.index];
    if (origin(item).relation != no_value && origin(item).relation != SchemaData::goal) {
      const std::size_t depth = step == no_value ? 0 : proof.steps[step].depth + 1;
      step = proof.steps.size();
      proof.steps.push_back(schema_.deduction(plan_.kernel.tables.rules[way.rule], origin(item).relation,
                                              values_of(item), depth));
    }
    proof.log_weight += sheet_.weight(way.weight);
    if (way.weight != 0 && step != no_value) proof.steps[step].premises.push_back(weighted_row(way.weight));
    for (const NodeId child : {edge.right, edge.left}) {
      if (child != no_node) open.emplace_back(child, step);
    }
  }
  return proof;
}

std::optional<std::vector<Proof>> KernelProofs::best(std::size_t how_many) try {
  if (accepted() != true) return std::nullopt;
  const auto source = [this](const Node& item, double floor, std::vector<Candidate>& found) {
    return add_candidates(item, floor, found);
  };
  auto ranked = std::make_unique<RankedSteps>(sheet_, sheet_.goal(), source, *budget_);
  const RankedSteps& items = *ranked;
  const auto derivations = derivations_by_rank(std::move(ranked), *budget_);
  Meter meter(*budget_);
  std::vector<Proof> proofs;
  for (const std::vector<Edge>* next = nullptr;
       proofs.size() < how_many && (next = derivations->next()) != nullptr;) {
    meter.hold_more(next->size() * 2 * sizeof(Deduction));
    proofs.push_back(proof_of(items, *next));
  }
  if (proofs.size() < how_many && has_zero_weight_) return std::nullopt;
  return proofs;
} catch (const Undecided&) {
  return std::nullopt;
}

template <class Visit>
void KernelProofs::for_each_item(u32 name, const Visit& visit) const {
  const ValueTables::Slot& slot = plan_.slots[plan_.names[name].slot];
  const ValueSlot& bounds = sheet_.bounds(name);
  for (u32 from = 0; from <= (slot.anchored != 0 ? 0 : length_); ++from) {
    budget_->poll();
    for (u32 end = from + bounds.least0; end <= std::min(length_, from + bounds.most0); ++end) {
      if (slot.gapped == 0) visit(Node{end, name, from});
      for (u32 again = end; slot.gapped != 0 && again <= length_; ++again) {
        for (u32 to = again + bounds.least1; to <= std::min(length_, again + bounds.most1); ++to)
          visit(Node{to, name, from, end, again});
      }
    }
  }
}

std::optional<std::vector<ItemPosterior>> KernelProofs::posteriors() {
  if (!(fill_sums(true) > log_zero) || !sheet_.within_memory([&] { return send_back_in_range(sheet_); }))
    return std::nullopt;
  Meter meter(*budget_);
  std::vector<ItemPosterior> all;
  for (u32 name = 0; name < plan_.names.size(); ++name) {
    const u32 relation = origins_[name].relation;
    if (relation == no_value || relation == SchemaData::goal || plan_.ways_of(name).empty()) continue;
    for_each_item(name, [&](const Node& item) {
      if (sheet_.posterior(item) == 0) return;
      meter.hold_more(2 * sizeof(ItemPosterior));
      all.push_back({schema_.spell(relation, values_of(item)), sheet_.posterior(item)});
    });
  }
  return all;
}

}  // namespace adjoin::detail
