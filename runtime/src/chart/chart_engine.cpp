// The chart as an Engine, and the calls by which its kernel gets memory and work.
#include <algorithm>
#include <cstring>
#include <stdexcept>

#include <adjoin/detail/meter.hpp>

#include "../forest/engine.hpp"
#include "../forest/evidence_join.hpp"
#include "../forest/refine.hpp"
#include "state.hpp"
#include "suffix_filter.hpp"

namespace adjoin::detail {
namespace {

using State = ChartState;

/// The slots that all the direct indexes of a chart may have, and that one may.
constexpr u64 direct_slots = u64{1} << 23;
constexpr u64 direct_slots_each = u64{1} << 21;
constexpr u64 entries_between_polls = 128;
/// On fewer tokens, right recursion costs less than reading the input backwards would.
constexpr u32 least_filtered_length = 96;
/// A row of spans numbers its blocks in 32 bits.
constexpr u32 max_length_with_feet = (u32{1} << 20) - 1;

template <class T>
T* allocate_array(Arena& arena, std::size_t count) {
  return static_cast<T*>(arena.allocate(count * sizeof(T)));
}

void check_input(const Input& input, const Layout& layout) {
  u32 from = 0;
  for (const InputEdge& edge : input.edges) {
    if (edge.terminal >= layout.terminals || edge.from < from || edge.to < edge.from ||
        edge.to > input.length) {
      throw std::invalid_argument("the input has a token that is unknown, out of order or out of range");
    }
    from = edge.from;
  }
  if (layout.has_feet && input.length > max_length_with_feet) {
    throw LimitError(Limit::size,
                     "with a grammar that needs a stack of indices, an input has at most 1048575 tokens");
  }
}

void index_edges(State& state, const Input& input) {
  const std::size_t positions = std::size_t{input.length} + 1;
  auto* starts = allocate_array<u32>(state.arena, positions + 1);
  auto* ends = allocate_array<u32>(state.arena, positions + 2);
  std::fill_n(starts, positions + 1, 0);
  std::fill_n(ends, positions + 2, 0);
  for (const InputEdge& edge : input.edges) {
    ++starts[std::size_t{edge.from} + 1];
    ++ends[std::size_t{edge.to} + 2];
  }
  for (std::size_t i = 0; i < positions; ++i) {
    starts[i + 1] += starts[i];
    ends[i + 2] += ends[i + 1];
  }
  auto* by_end = allocate_array<InputEdge>(state.arena, input.edges.size());
  for (const InputEdge& edge : input.edges) by_end[ends[std::size_t{edge.to} + 1]++] = edge;
  Chart& chart = *state.chart;
  chart.by_start = input.edges.data();
  chart.starts = starts;
  chart.by_end = by_end;
  chart.ends = ends;
}

void find_lookahead(State& state) {
  const Layout& layout = state.program.layout;
  if (layout.ahead_rows.empty()) return;
  Chart& chart = *state.chart;
  const auto row_of = [&](u32 terminal) {
    return layout.ahead_bits.data() + std::size_t{layout.ahead_rows[terminal]} * layout.ahead_words;
  };
  const auto** ahead = allocate_array<const u64*>(state.arena, chart.length + 1);
  for (u64 i = 0; i <= chart.length; ++i) {
    if (chart.starts[i + 1] == chart.starts[i] + 1 && i < chart.length) {
      ahead[i] = row_of(chart.by_start[chart.starts[i]].terminal);
      continue;
    }
    auto* row = allocate_array<u64>(state.arena, layout.ahead_words);
    const auto add = [&](u32 terminal) {
      for (u32 word = 0; word < layout.ahead_words; ++word) row[word] |= row_of(terminal)[word];
    };
    std::fill_n(row, layout.ahead_words, 0);
    for (u32 edge = chart.starts[i]; edge < chart.starts[i + 1]; ++edge) add(chart.by_start[edge].terminal);
    if (i == chart.length) add(layout.terminals);
    ahead[i] = row;
  }
  chart.ahead = state.ahead = ahead;
}

template <class Visit>
void for_each_run(const State& state, std::size_t store, const Visit& visit) {
  for (const State::Run& run : state.runs[store]) {
    visit(run.begin, &run == &state.runs[store].back() ? state.stores[store].cursor : run.end);
  }
}

/// Calls `visit(layout, entry, row)` for each entry that holds items of the schema.
template <class Visit>
void for_each_counted_entry(const State& state, const Visit& visit) {
  for (std::size_t store = 0; store < state.runs.size(); ++store) {
    const StoreLayout& layout = state.program.layout.stores[store];
    if (!layout.counted) continue;
    for_each_run(state, store, [&](const u8* entry, const u8* end) {
      for (; entry != end; entry += layout.entry_size)
        visit(layout, entry, *reinterpret_cast<const Row*>(entry));
    });
  }
}

u32 column_value(u32 place, const u8* entry, u64 bit, u64 shift) {
  if (place == is_absent) return ChartItem::absent;
  if (place == in_row) return static_cast<u32>(bit);
  if (place == in_row_start) return static_cast<u32>(bit >> shift);
  if (place == in_row_end) return static_cast<u32>(bit & ((u64{1} << shift) - 1));
  u32 value = 0;
  std::memcpy(&value, entry + place, sizeof value);
  return value;
}

void prepare(State& state, const Input& input, Budget& budget) {
  Chart& chart = *state.chart;
  const Layout& layout = state.program.layout;
  state.budget = &budget;
  state.arena.reset(budget);
  state.unseen_capacity = 0;
  chart.length = input.length;
  chart.shift = static_cast<u64>(std::bit_width(input.length));
  chart.accepted = chart.steps = chart.scheduled = 0;
  state.agenda.clear();
  state.products.reset();
  chart.fuel = entries_between_polls;
  for (std::size_t i = 0; i < layout.stores.size(); ++i) {
    state.stores[i] = {nullptr, nullptr, &chart.agenda_end};
    state.runs[i].clear();
  }
  for (std::size_t i = 0; i < layout.indexes.size(); ++i) {
    const u64 most = std::min(direct_slots_each, direct_slots / layout.indexes.size());
    state.tables[i].reset(state.indexes[i], layout.indexes[i], chart.shift, most);
  }
  index_edges(state, input);
  find_lookahead(state);
  state.selection.select(input);
}

void show(State& state, CoverSink& sink, Budget& budget) {
  state.sink = &sink;
  state.budget = &budget;
  state.arena.set_budget(budget);
  const auto& stores = state.program.layout.stores;
  for (std::size_t store = 0; store < stores.size(); ++store) {
    if (!stores[store].shown) continue;
    for_each_run(state, store, [&](u8* begin, u8* end) {
      budget.poll();
      state.program.show(state.chart.get(), store, begin, end);
    });
  }
  state.program.show(state.chart.get(), stores.size(), nullptr, nullptr);
}

void list_items(const State& state, Budget& budget, std::vector<ChartItem>& items) {
  Meter meter(budget);
  for_each_counted_entry(state, [&](const StoreLayout& layout, const u8* entry, const Row& row) {
    for_each_bit(row, [&](u64 bit) {
      meter.tick();
      ChartItem& item = items.emplace_back(ChartItem{layout.shape, {}});
      for (const u32 place : layout.columns)
        item.values.push_back(column_value(place, entry, bit, state.chart->shift));
    });
  });
}

/// The chart is used again for the next input, so what it shows is copied.
struct ChartRecord final : Findings::Record {
  void copy(const LanguageData& of, State& state, const Input& read, Budget& limits) {
    language = &of;
    input = &read;
    budget = &limits;
    const bool is_exact = of.description->exact != 0;
    (is_exact ? exact : spans).reset(read.length, limits);
    Testimony testimony(of.network, spans);
    show(state, is_exact ? static_cast<CoverSink&>(exact) : testimony, limits);
  }

  void make_forest(std::optional<Forest>& forest) override {
    if (language->description->exact == 0) {
      spans.seal();
      refine(language->network, *input, spans, exact, *budget);
    }
    exact.seal();
    forest.emplace(language->network, *input, join_evidence(language->network, *input, exact, *budget),
                   *budget);
  }

  const LanguageData* language = nullptr;
  const Input* input = nullptr;
  Budget* budget = nullptr;
  Evidence spans;  // of witnesses
  Evidence exact;
};

class ChartEngine final : public Engine {
 public:
  explicit ChartEngine(const LanguageData& language) : language_(language), state_(*language.program) {}

  Outcome recognize(TokenSource& source, Work work) override {
    source.drain();
    source.input().spell_out(work.budget);
    check_input(source.input(), state_.program.layout);
    prepare(state_, source.input(), work.budget);
    if (source.input().length >= least_filtered_length && !state_.program.layout.tails.empty()) {
      if (!filter_) filter_.emplace(language_);
      filter_->narrow(*state_.chart, state_.ahead, state_.arena, work.budget);
    }
    state_.program.recognize(state_.chart.get());
    return state_.chart->accepted != 0 ? Outcome::accepted : Outcome::rejected;
  }

  void record(const Input& input, Findings& findings, Budget& budget) override {
    findings.record<ChartRecord>([&](ChartRecord& record) { record.copy(language_, state_, input, budget); });
  }

  u64 count_items(const Input& /*input*/, Budget& budget, std::vector<ChartItem>* items) override {
    if (items != nullptr) list_items(state_, budget, *items);
    u64 count = 0;
    for_each_counted_entry(state_, [&](const StoreLayout&, const u8*, const Row& row) {
      for_each_word(row, [&](u64, u64 bits) { count += static_cast<u64>(std::popcount(bits)); });
    });
    return count;
  }

  u64 count_steps(const Input& /*input*/, Budget& /*budget*/) override { return state_.chart->steps; }

 private:
  const LanguageData& language_;
  State state_;
  std::optional<SuffixFilter> filter_;
};

}  // namespace

ChartState::ChartState(const Program& program)
    : program(program),
      chart(allocate_zeroed<Chart>(sizeof(Chart) + program.layout.stores.size() * sizeof(Store) +
                                   program.layout.indexes.size() * sizeof(Index) +
                                   program.layout.views.size() * sizeof(View))),
      stores(reinterpret_cast<Store*>(chart.get() + 1)),
      indexes(reinterpret_cast<Index*>(stores + program.layout.stores.size())),
      selection(program.layout, reinterpret_cast<View*>(indexes + program.layout.indexes.size())),
      tables(program.layout.indexes.size()),
      runs(program.layout.stores.size()) {
  chart->state = this;
}

Slot* find_slot(Chart* chart, u64 index, u64 claim) {
  State& state = *chart->state;
  return state.tables[index].find(state.indexes[index], chart->key, claim != 0, *state.budget);
}

void refill(Chart* chart, u64 store) {
  State& state = *chart->state;
  const std::size_t entries = std::size_t{16} << std::min<std::size_t>(state.runs[store].size(), 5);
  const std::size_t bytes = entries * state.program.layout.stores[store].entry_size;
  auto* begin = allocate_array<u8>(state.arena, bytes);
  state.runs[store].push_back({begin, begin + bytes});
  state.stores[store].cursor = begin;
  state.stores[store].end = begin + bytes;
}

void schedule(Chart* chart, Entry* entry, u64 start, u64 rank) {
  chart->state->agenda.push(entry, static_cast<u32>(start), static_cast<u32>(rank));
  ++chart->scheduled;
}

Entry* take_scheduled(Chart* chart) {
  --chart->scheduled;
  return chart->state->agenda.pop(chart->rank);
}

void poll(Chart* chart) {
  chart->fuel = entries_between_polls;
  chart->state->budget->poll();
}

std::unique_ptr<Engine> make_chart_engine(const LanguageData& language) {
  return std::make_unique<ChartEngine>(language);
}

}  // namespace adjoin::detail
