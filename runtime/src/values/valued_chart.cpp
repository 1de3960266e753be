// When values pay
// ---------------
// A value kernel works on every span, at a hundredth or less of what the forest takes for an edge. So it pays
// where recognition keeps more than a small share of all possible items. Once an input has been far denser
// than that, as under a treebank grammar, the next inputs of about its length skip recognition: their verdict
// is whether the goal has a value. Recognition still runs where that says no, or where the chart is asked
// for.
#include <adjoin/detail/value_engine.hpp>

#include <atomic>
#include <mutex>

#include "../forest/engine.hpp"
#include "../support/sole_owner.hpp"
#include "network_values.hpp"

namespace adjoin::detail {
namespace {

constexpr double dense_share = 1.0 / 400;
/// A short input needs this share over its length: it leaves vectors half empty, and its items have few
/// edges.
constexpr double dense_share_of_one_token = 1.0 / 16;
constexpr double skipping_share = 1.0 / 100;
/// With fewer items, the forest is quick anyway.
constexpr std::uint64_t least_items = 300;
/// Compiling costs about as much as the forest takes for this many items, and some more for each state.
constexpr std::uint64_t items_worth_compiling = 30'000;
constexpr std::uint64_t items_for_state = 10;

class LazyKernel final : public ValueEngine {
 public:
  LazyKernel(std::function<ValueKernel(const Description&)> compile, ValueUse use)
      : compile_(std::move(compile)), use(use) {}

  [[nodiscard]] std::unique_ptr<Engine> make_engine(const LanguageData& language) const override;

  const ValuePlan& plan(const Description& description) const {
    const std::lock_guard lock(mutex_);
    if (!plan_) plan_.emplace(compile_(description));
    return *plan_;
  }

  /// Notes an input that values would have been quicker for.
  bool is_worth_compiling(std::uint64_t items, std::uint64_t states) const {
    return use != ValueUse::once_it_pays ||
           (items_ += items) >= items_worth_compiling + items_for_state * states;
  }

 private:
  std::function<ValueKernel(const Description&)> compile_;
  mutable std::mutex mutex_;
  mutable std::optional<ValuePlan> plan_;
  mutable std::atomic<std::uint64_t> items_ = 0;

 public:
  const ValueUse use;
};

/// What a Parser and the Result of its last input share.
struct Workspace {
  Workspace(const LazyKernel& of, const Description& tables) : kernel(of), description(tables) {}

  const LazyKernel& kernel;
  const Description& description;
  std::optional<NetworkValues> values;

  NetworkValues& open() { return values ? *values : values.emplace(kernel.plan(description), description); }
};

struct ValuedRecord final : Findings::Record {
  ~ValuedRecord() override { ValuedRecord::release(); }

  void make_forest(std::optional<Forest>& forest) override {
    if (!chart.recorded()) {
      const std::unique_ptr<Engine> engine = make_chart_engine(*language);
      TokenSource whole(*input);
      engine->recognize(whole, {*budget});
      engine->record(*input, chart, *budget);
    }
    chart.held().make_forest(forest);
  }

  Values* values() override {
    if (!workspace) return nullptr;
    if (!std::exchange(started, true)) workspace->open().start(*input, *budget, beam);
    return &workspace->open();
  }

  void release() override {
    if (workspace && workspace->values) workspace->values->finish();
    workspace.reset();
    chart.clear();
  }

  const LanguageData* language = nullptr;
  const Input* input = nullptr;
  Budget* budget = nullptr;
  std::optional<double> beam;
  std::shared_ptr<Workspace> workspace;  // none if the forest is quicker
  bool started = false;
  Findings chart;
};

class ValuedChart final : public Engine {
 public:
  ValuedChart(const LazyKernel& kernel, const LanguageData& language)
      : kernel_(kernel), language_(language), chart_(make_chart_engine(language)) {}

  Outcome recognize(TokenSource& source, Work work) override {
    is_dense_ = skipped_ = false;
    has_chart_ = true;
    return chart_->recognize(source, work);
  }

  Outcome parse(TokenSource& source, Work work, FirstTree& /*first*/) override {
    source.drain();
    const Input& input = source.input();
    input.spell_out(work.budget);
    beam_ = work.beam;
    if (is_weighted(*language_.description, input) && input.length > 0 && input.length <= skipped_up_to_ &&
        derives(input, work.budget)) {
      is_dense_ = skipped_ = true;
      has_chart_ = false;
      return Outcome::accepted;
    }
    const Outcome outcome = recognize(source, work);
    if (outcome == Outcome::accepted) weigh(input, work.budget);
    if (is_dense_ && is_weighted(*language_.description, input)) {
      chart_ = make_chart_engine(language_);  // so that its memory can go to the values
      has_chart_ = false;
    }
    return outcome;
  }

  void record(const Input& input, Findings& findings, Budget& budget) override {
    findings.record<ValuedRecord>([&](ValuedRecord& record) {
      record.language = &language_;
      record.input = &input;
      record.budget = &budget;
      record.beam = beam_;
      record.started = skipped_;
      if (is_dense_) record.workspace = skipped_ ? workspace_ : own_workspace();
      // Without weights, trees come from the forest.
      if (!is_dense_ || !is_weighted(*language_.description, input))
        chart_->record(input, record.chart, budget);
    });
  }

  std::uint64_t count_items(const Input& input, Budget& budget, std::vector<ChartItem>* items) override {
    return filled_chart(input, budget).count_items(input, budget, items);
  }
  std::uint64_t count_steps(const Input& input, Budget& budget) override {
    return filled_chart(input, budget).count_steps(input, budget);
  }

 private:
  Engine& filled_chart(const Input& input, Budget& budget) {
    TokenSource whole(input);
    if (!has_chart_) chart_->recognize(whole, {budget});
    has_chart_ = true;
    return *chart_;
  }

  const std::shared_ptr<Workspace>& own_workspace() {
    if (!is_sole_owner(workspace_)) workspace_ = std::make_shared<Workspace>(kernel_, *language_.description);
    return workspace_;
  }

  bool derives(const Input& input, Budget& budget) {
    NetworkValues& values = own_workspace()->open();
    values.start(input, budget, beam_);
    try {
      if (values.derives(values.usual_pass())) return true;
    } catch (...) {
      values.finish();
      throw;
    }
    values.finish();
    return false;
  }

  void weigh(const Input& input, Budget& budget) {
    const std::uint64_t items = chart_->count_items(input, budget, nullptr);
    const Description& network = *language_.description;
    const double spans = (input.length + 1.0) * (input.length + 2.0) / 2;
    const auto gapped = static_cast<double>(network.gapped.size());
    const std::uint64_t plain = network.state_bounds.back() - network.first_nonterminal;
    const double share =
        static_cast<double>(items) / (static_cast<double>(plain) * spans + gapped * spans * spans / 6);
    const bool is_dense = share >= dense_share && share * input.length >= dense_share_of_one_token;
    is_dense_ = kernel_.use == ValueUse::always ||
                (items >= least_items && is_dense && kernel_.is_worth_compiling(items, plain));
    // A longer input may be sparse, and then its values would take far more memory than its chart.
    if (is_dense_ && share >= skipping_share)
      skipped_up_to_ = std::max(skipped_up_to_, input.length + input.length / (gapped > 0 ? 4 : 1));
  }

  const LazyKernel& kernel_;
  const LanguageData& language_;
  std::unique_ptr<Engine> chart_;
  std::shared_ptr<Workspace> workspace_;
  std::uint32_t skipped_up_to_ = 0;  // a length
  // Of the last input.
  std::optional<double> beam_;
  bool is_dense_ = false;
  bool skipped_ = false;
  bool has_chart_ = false;
};

std::unique_ptr<Engine> LazyKernel::make_engine(const LanguageData& language) const {
  return std::make_unique<ValuedChart>(*this, language);
}

}  // namespace

std::shared_ptr<const ValueEngine> make_value_engine(std::function<ValueKernel(const Description&)> compile,
                                                     ValueUse use) {
  return std::make_shared<LazyKernel>(std::move(compile), use);
}

}  // namespace adjoin::detail
