#include "network_values.hpp"

#include <cmath>
#include <tuple>

#include "scaled_sum.hpp"

namespace adjoin::detail {
namespace {

/// Trees that weigh 0 are not in the values, and come last.
class ThenUndecided final : public Derivations {
 public:
  explicit ThenUndecided(std::unique_ptr<Derivations> first) : first_(std::move(first)) {}

  const std::vector<Edge>* next() override {
    const std::vector<Edge>* derivation = first_->next();
    if (derivation == nullptr) throw Undecided();
    return derivation;
  }

 private:
  std::unique_ptr<Derivations> first_;
};

bool has_zero(const std::vector<double>& logarithms) {
  return std::find(logarithms.begin(), logarithms.end(), log_zero) != logarithms.end();
}

Edge::Kind kind_of(std::string_view rule) {
  if (rule == "Wrap") return Edge::Kind::wrap;
  return rule == "Exit" || rule == "Empty" ? Edge::Kind::exit : Edge::Kind::child;
}

}  // namespace

NetworkValues::NetworkValues(const ValuePlan& plan, const Description& description)
    : plan_(plan), description_(description) {
  for (const auto exit : description.exits) {
    weights_.push_back(description.weights.empty() ? 1 : description.weights[exit.action]);
    log_weights_.push_back(std::log(weights_.back()));
  }
  has_zero_weight_ = has_zero(log_weights_);
  for (const std::string_view rule : plan.kernel.tables.rules) kinds_.push_back(kind_of(rule));
  for (u32 name = 0; name < plan.names.size(); ++name)
    symbols_.push_back(plan.symbols_of(name).empty() ? no_value : plan.symbols_of(name)[0]);
}

void NetworkValues::start(const Input& input, Budget& budget, std::optional<double> beam) {
  input_ = &input;
  budget_ = &budget;
  beam_ = beam;
  was_asked_ = false;
  has_best_.reset();
  sums_hold_ = Sums::nothing;
}

void NetworkValues::finish() {
  best_.leave_budget();
  sums_.leave_budget();
}

void NetworkValues::note_request(Pass pass) {
  if (!std::exchange(was_asked_, true) || (pass == Pass::outside && usual_pass_ == Pass::sum))
    usual_pass_ = pass;
}

std::vector<Given> NetworkValues::givens(const std::vector<double>& values, double otherwise) const {
  std::vector<Given> tokens;
  for (std::size_t i = 0; i < input_->edges.size(); ++i) {
    const InputEdge& edge = input_->edges[i];
    const u32 name = plan_.name_of_token(edge.terminal);
    if (name != no_value)
      tokens.push_back({name, edge.from, edge.to, values.empty() ? otherwise : values[i]});
  }
  return tokens;
}

/// A beam that leaves no tree is given up.
bool NetworkValues::has_best() {
  if (has_best_) return *has_best_;
  const std::vector<Given> tokens = givens(input_->log_weights, 0);
  const auto fill_with = [&](std::optional<double> beam) {
    return best_.fill(plan_, {Pass::best, input_->length, tokens, log_weights_.data(), false, beam},
                      *budget_);
  };
  const auto has_goal = [&] { return best_.inside(best_.goal()) > log_zero; };
  has_best_ = best_.within_memory([&] {
    return fill_with(beam_) && (has_goal() || !best_.was_pruned() || fill_with(std::nullopt));
  }) && has_goal();
  return *has_best_;
}

bool NetworkValues::fill_sums(bool all) {
  if (sums_hold_ < (all ? Sums::all_inside : Sums::total)) {
    const std::vector<Given> tokens = givens(input_->log_sums, 0);
    sums_hold_ = Sums::nothing;
    const bool filled = sums_.within_memory([&] {
      log_total_ = fill_with_sums(sums_, plan_, {Pass::sum, input_->length, tokens, weights_.data(), all},
                                  true, *budget_);
      return log_total_.has_value();
    });
    sums_hold_ = !filled ? Sums::failure : all ? Sums::all_inside : Sums::total;
  }
  return sums_hold_ != Sums::failure;
}

bool NetworkValues::has_outside() {
  note_request(Pass::outside);
  if (!derives(Pass::outside)) return false;
  if (sums_hold_ != Sums::outside)
    sums_hold_ =
        sums_.within_memory([&] { return send_back_in_range(sums_); }) ? Sums::outside : Sums::failure;
  return sums_hold_ == Sums::outside;
}

bool NetworkValues::derives(Pass pass) {
  if (pass == Pass::best) return has_best();
  return fill_sums(pass == Pass::outside) && log_total_ > log_zero;
}

std::unique_ptr<Derivations> NetworkValues::derivations() {
  note_request(Pass::best);
  if (!has_best()) return nullptr;
  const Node root{input_->length, plan_.ways_of(best_.goal().symbol)[0].left, 0};
  const auto source = [this](const Node& item, double floor, std::vector<Candidate>& found) {
    return add_candidates(item, floor, found);
  };
  auto ranked = derivations_by_rank(std::make_unique<RankedSteps>(best_, root, source, *budget_), *budget_);
  if (is_pruned() || !(has_zero_weight_ || has_zero(input_->log_weights))) return ranked;
  return std::make_unique<ThenUndecided>(std::move(ranked));
}

std::optional<double> NetworkValues::log_total() {
  note_request(Pass::sum);
  return fill_sums(false) ? log_total_ : std::nullopt;
}

std::optional<std::uint64_t> NetworkValues::count() {
  sums_hold_ = Sums::nothing;
  return count_proofs(sums_, plan_, input_->length, givens({}, 0), *budget_);
}

std::optional<std::vector<double>> NetworkValues::expected_counts() {
  if (!has_outside()) return std::nullopt;
  std::vector<double> counts(description_.actions.size());
  for (u32 exit = 0; exit < description_.exits.size(); ++exit)
    counts[description_.exits[exit].action] += sums_.expected_count(exit + 1);
  return counts;
}

bool NetworkValues::visit_posteriors(const VisitSpan& visit) {
  if (!has_outside()) return false;
  for (u32 name = 0; name < plan_.names.size(); ++name) {
    const bool is_nonterminal = !plan_.ways_of(name).empty() &&
                                symbols_[name] >= description_.first_nonterminal &&
                                symbols_[name] < description_.state_bounds[0];
    if (!is_nonterminal || plan_.slots[plan_.names[name].slot].gapped != 0) continue;
    budget_->poll();
    for (u32 length = sums_.bounds(name).least0; length <= sums_.bounds(name).most0; ++length) {
      for (u32 from = 0; from + length <= input_->length; ++from) {
        if (const double posterior = sums_.posterior({from + length, name, from}); posterior > 0)
          visit(symbols_[name], from, from + length, posterior);
      }
    }
  }
  return true;
}

/// The forest has no nodes for words and feet: they are parts of the edge that reads them.
double NetworkValues::add_candidates(const Node& item, double floor, std::vector<Candidate>& found) const {
  double best_word = log_zero;
  const double best_step = ProofReader(best_).for_each_step(
      item, floor, [&](const ValueTables::Way& way, const Node& left, const Node& right, double score) {
        Candidate one{kinds_[way.rule],         way.row, left,          right, 0,
                      log_weights_[way.weight], score,   way.loops != 0};
        if (one.kind == Edge::Kind::child) {
          if (right == no_item) std::swap(one.left, one.right);
          if (symbols_[one.right.symbol] < description_.first_foot) {
            best_word = std::max(best_word, add_words(one, floor, found));
            return;
          }
          if (symbols_[one.right.symbol] < description_.first_nonterminal)
            std::tie(one.kind, one.right) = std::pair(Edge::Kind::foot, no_item);
        }
        found.push_back(one);
      });
  return std::max(best_step, best_word);
}

/// Returns the best score below the floor.
double NetworkValues::add_words(Candidate one, double floor, std::vector<Candidate>& found) const {
  const Node words = std::exchange(one.right, no_item);
  const double before = ProofReader(best_).value(one.left);
  const auto& edges = input_->edges;
  const auto ways = plan_.ways_of(words.symbol);
  double best = log_zero;
  auto edge = std::partition_point(edges.begin(), edges.end(),
                                   [&](const InputEdge& other) { return other.from < words.from; });
  for (one.kind = Edge::Kind::word; edge != edges.end() && edge->from == words.from; ++edge) {
    const u32 name = plan_.name_of_token(edge->terminal);
    if (edge->to != words.to ||
        std::none_of(ways.begin(), ways.end(), [&](const auto& way) { return way.left == name; }))
      continue;
    one.token = static_cast<u32>(edge - edges.begin());
    one.weight = input_->log_weights.empty() ? 0 : input_->log_weights[one.token];
    one.score = one.weight + before;
    if (one.score >= floor && one.score > log_zero) found.push_back(one);
    if (one.score < floor) best = std::max(best, one.score);
  }
  return best;
}

}  // namespace adjoin::detail
