// From ways to a schedule
// -----------------------
// A level needs only lower levels and itself. The steps that need the level itself are put in stages, so that
// a slot is whole before it is read:
//
//     stage 0   NP_PP <- NP, PP       both operands are shorter than the head
//     stage 1   NP'   <- NP_PP        an exit
//     stage 2   NP"   <- NP'          NP -> NP makes a loop: this stage writes NP", which is copied
//               NP"   <- NP           to NP, until that changes nothing
//
// Before that, names with the same ways get one slot. `VP -> V NP PP` and `S -> V NP` then share `V NP`, and
// the state after a rule's first symbol is that symbol. And a slot that is only copied is *fused* into its
// copies, so that `A -> B C @w` is one step and not two.
#include "compiler/plan/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "compiler/support/components.hpp"

namespace adjoin::plan {
namespace {

using detail::no_value;
using detail::ValueTables;
using Way = Ground::Way;

/// Steps that may cover more than this are tried at every level.
constexpr std::uint32_t most_bounded_tokens = 16;

std::vector<std::vector<Way>> ways_by_head(const Ground& ground) {
  std::vector<std::vector<Way>> ways(ground.names.size());
  for (const Way& way : ground.ways) ways[way.head].push_back(way);
  return ways;
}

template <class Operands>
support::Components components_of(const Ground& ground, const Operands& operands_of) {
  std::vector<std::vector<std::uint32_t>> graph(ground.names.size());
  for (const Way& way : ground.ways) {
    for (const NameId name : operands_of(way)) {
      if (name != no_value) graph[way.head].push_back(name);
    }
  }
  return support::strong_components(graph);
}

/// Which names need which within one level.
class SameLevel {
 public:
  explicit SameLevel(const Ground& ground)
      : forms_(ground.forms),
        nullable_(derivable(ground.ways, given_empty(ground),
                            [&](const Way& way) { return forms_[way.body.form].apart == 0; })),
        components(components_of(ground, [&](const Way& way) { return operands(way); })) {}

  /// The operands that may have the level of the head.
  [[nodiscard]] std::array<NameId, 2> operands(const Way& way) const {
    const Form& form = forms_[way.body.form];
    const auto may_fill = [&](const Form::Atom& own, const Form::Atom& other, NameId other_name) {
      const std::uint32_t rest = Form::covered(form.head) & ~Form::covered(own);
      return (form.apart & rest) == 0 && (other_name == no_value || nullable_[other_name] ||
                                          (Form::covered(other) & Form::covered(own)) != 0);
    };
    return {may_fill(form.left, form.right, way.body.right) ? way.body.left : no_value,
            may_fill(form.right, form.left, way.body.left) ? way.body.right : no_value};
  }

  [[nodiscard]] bool loops(const Way& way) const {
    const auto own = operands(way);
    return std::any_of(own.begin(), own.end(), [&](NameId name) {
      return name != no_value && components.of[name] == components.of[way.head];
    });
  }

 private:
  static std::vector<bool> given_empty(const Ground& ground) {
    std::vector<bool> empty;
    for (const Ground::Name& name : ground.names) empty.push_back(name.given && !name.is_token);
    return empty;
  }

  std::vector<Form> forms_;
  std::vector<bool> nullable_;

 public:
  support::Components components;
};

struct Sharing {
  Ground slots;  // as names
  std::vector<NameId> slot_of;
};

/// Names with weights keep their own slots, so that the outside weights of a slot are those of its name.
Sharing share_slots(const Ground& ground) {
  const auto ways = ways_by_head(ground);
  std::vector<bool> own(ground.names.size());
  for (const Way& way : ground.ways)
    own[way.head] = own[way.head] || way.body.weight != 0 || ground.names[way.head].apart;
  const auto order = components_of(ground, [&](const Way& way) {
    return own[way.head] ? std::array{no_value, no_value} : way.operands();
  });

  Sharing sharing{{ground.forms, {}, {}, ground.weights}, std::vector(ground.names.size(), no_value)};
  std::vector<NameId> firsts;
  const auto slot = [&](NameId name) { return name == no_value ? name : sharing.slot_of[name]; };
  std::map<std::vector<std::array<std::uint32_t, 3>>, NameId> slots;
  for (const NameId name : order.nodes) {
    std::vector<std::array<std::uint32_t, 3>> key;
    for (const Way& way : ways[name])
      key.push_back({way.body.form, slot(way.body.left), slot(way.body.right)});
    NameId& chosen = sharing.slot_of[name] = firsts.size();
    if (!own[name] && !key.empty() && !order.cyclic[order.of[name]]) {
      const bool copies = key.size() == 1 && is_copy(ground.forms[key[0][0]]);
      chosen = copies ? key[0][1] : slots.try_emplace(key, chosen).first->second;
    }
    if (chosen == firsts.size()) firsts.push_back(name);
  }
  for (const NameId name : firsts) {
    sharing.slots.names.push_back(ground.names[name]);
    for (Way way : ways[name]) {
      for (NameId* part : {&way.head, &way.body.left, &way.body.right}) *part = slot(*part);
      sharing.slots.ways.push_back(way);
    }
  }
  return sharing;
}

/// What a step with two operands costs beside a copy, for which there is no loop over splits.
constexpr std::size_t cost_of_pair = 2;

/// Returns which slots it has fused. Their ways have no weights, so the best values stay the same to the bit.
std::vector<bool> fuse_slots(Ground& slots, NameId goal) {
  const SameLevel level(slots);
  const auto ways = ways_by_head(slots);
  std::vector<bool> fused;
  for (const Ground::Name& name : slots.names) fused.push_back(!name.given && !name.apart && !name.gapped);
  fused[goal] = false;
  std::vector<std::size_t> copies(fused.size());
  for (const Way& way : slots.ways) {
    const Form& form = slots.forms[way.body.form];
    if (way.body.weight != 0 || way.body.right == no_value || form.anchored != 0 || level.loops(way))
      fused[way.head] = false;
    for (const NameId slot : way.operands()) {
      if (slot == no_value) continue;
      ++copies[slot];
      if (!is_copy(form)) fused[slot] = false;
    }
  }
  for (NameId slot = 0; slot < fused.size(); ++slot) {
    const std::size_t own = cost_of_pair * ways[slot].size();
    if (own * copies[slot] > own + copies[slot]) fused[slot] = false;
  }
  for (const Way& way : std::exchange(slots.ways, {})) {
    if (way.body.left == no_value || !fused[way.body.left]) {
      if (!fused[way.head]) slots.ways.push_back(way);
      continue;
    }
    for (Way inner : ways[way.body.left]) {
      inner.head = way.head;
      inner.body.weight = way.body.weight;
      slots.ways.push_back(inner);
    }
  }
  return fused;
}

Form copy_form(bool gapped, std::uint32_t anchored) {
  const Form::Atom atom = gapped ? Form::Atom{0, 1, 2, 3} : Form::Atom{0, 1, no_value, no_value};
  return {.positions = gapped ? 4U : 2U, .head = atom, .left = atom, .anchored = anchored};
}

class Scheduler {
 public:
  Scheduler(const Ground& slots, NameId goal, const std::vector<bool>& fused)
      : ground_(slots), ways_(ways_by_head(slots)), level_(slots), ready_(slots.names.size()) {
    for (const Ground::Name& name : slots.names)
      slots_.push_back({name.gapped ? 1U : 0U,
                        name.is_token ? 1U
                        : name.given  ? no_value
                                      : 0U,
                        name.given || name.apart ? 0U : 1U, 0, fused[slots_.size()] ? 1U : 0U});
    for (const Way& way : slots.ways) slots_[way.head].anchored = slots.forms[way.body.form].anchored;
    slots_[goal].transient = 0;
    bound_lengths();
    find_transients();
    const auto& nodes = level_.components.nodes;
    for (auto first = nodes.begin(); first != nodes.end();) {
      const std::uint32_t component = level_.components.of[*first];
      const auto last = std::find_if(first, nodes.end(),
                                     [&](NameId slot) { return level_.components.of[slot] != component; });
      level_.components.cyclic[component] ? place_loop({first, last}) : place_slot(*first);
      first = last;
    }
  }

  void write(ValueTables& plan) {
    std::stable_sort(steps_.begin(), steps_.end(),
                     [](const Placed& a, const Placed& b) { return a.run() < b.run(); });
    for (auto first = steps_.begin(); first != steps_.end();) {
      const auto last =
          std::find_if(first, steps_.end(), [&](const Placed& step) { return step.run() != first->run(); });
      order_run({first, last});
      first = last;
    }
    plan.slots = slots_;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      const Placed& step = steps_[i];
      const Placed* next = i + 1 < steps_.size() ? &steps_[i + 1] : nullptr;
      plan.steps.push_back(step.step);
      if (next == nullptr || next->run() != step.run())
        plan.runs.push_back({step.form, static_cast<std::uint32_t>(i + 1), step.longest, step.transient});
      if (next != nullptr && next->stage == step.stage) continue;
      for (const ValueTables::Loop& loop : loops_[step.stage]) plan.loops.push_back(loop);
      plan.stages.push_back(
          {static_cast<std::uint32_t>(plan.runs.size()), static_cast<std::uint32_t>(plan.loops.size())});
    }
  }

 private:
  /// Stages with loops are odd, so that nothing else is repeated with them.
  struct Placed {
    std::uint32_t stage, form, transient, longest;
    detail::ValueStep step;

    [[nodiscard]] std::array<std::uint32_t, 4> run() const { return {stage, form, transient, longest}; }
  };

  /// Steps with an operand of one token have one split, so a processor foresees their loops if they are
  /// together. Among those and the others, the side with more slots changes slowly, which keeps its rows in
  /// the cache.
  void order_run(std::span<Placed> run) const {
    if (run.front().step.right == no_value) return;
    std::set<NameId> lefts;
    std::set<NameId> rights;
    for (const Placed& placed : run) {
      lefts.insert(placed.step.left);
      rights.insert(placed.step.right);
    }
    const auto key = [&](const Placed& placed) {
      const detail::ValueStep& step = placed.step;
      return std::tuple(slots_[step.left].longest == 1, slots_[step.right].longest == 1,
                        lefts.size() < rights.size() ? step.right : step.left);
    };
    std::stable_sort(run.begin(), run.end(),
                     [&](const Placed& a, const Placed& b) { return key(a) < key(b); });
  }

  [[nodiscard]] std::uint32_t longest(const Way& way) const {
    const Form& form = ground_.forms[way.body.form];
    const std::uint32_t rest =
        Form::covered(form.head) & ~(Form::covered(form.left) | Form::covered(form.right));
    std::uint64_t tokens = (rest & ~form.adjacent) != 0 ? no_value : std::popcount(rest);
    for (const NameId slot : way.operands()) tokens += slot == no_value ? 0 : slots_[slot].longest;
    return tokens > most_bounded_tokens ? no_value : static_cast<std::uint32_t>(tokens);
  }

  void bound_lengths() {
    const auto order = components_of(ground_, [](const Way& way) { return way.operands(); });
    for (const NameId slot : order.nodes) {
      std::uint32_t& most = slots_[slot].longest;
      if (order.cyclic[order.of[slot]]) most = no_value;
      for (const Way& way : ways_[slot]) most = std::max(most, longest(way));
    }
  }

  /// Whoever reads proofs off the values works a transient slot out again, which is cheap only without
  /// weights.
  void find_transients() {
    for (const Way& way : ground_.ways) {
      if (way.body.weight != 0 || level_.loops(way)) slots_[way.head].transient = 0;
      for (const NameId slot : way.operands()) {
        if (slot != no_value && !is_copy(ground_.forms[way.body.form])) slots_[slot].transient = 0;
      }
    }
  }

  [[nodiscard]] std::uint32_t earliest(const Way& way) const {
    std::uint32_t stage = 0;
    for (const NameId slot : level_.operands(way))
      stage = std::max(stage, slot == no_value ? 0 : ready_[slot]);
    return stage;
  }

  void place(const Way& way, NameId head, std::uint32_t stage) {
    steps_.push_back({stage,
                      way.body.form,
                      slots_[head].transient,
                      longest(way),
                      {head, way.body.left, way.body.right, way.body.weight}});
    ready_[head] = std::max(ready_[head], (stage | 1) + 1);
  }

  void place_slot(NameId slot) {
    for (const Way& way : ways_[slot]) place(way, slot, earliest(way));
  }

  NameId add_slot(NameId like, bool transient) {
    slots_.push_back({slots_[like].gapped, no_value, transient ? 1U : 0U, slots_[like].anchored, 0});
    ready_.push_back(0);
    return slots_.size() - 1;
  }

  void place_loop(std::span<const NameId> members) {
    std::uint32_t stage = 0;
    std::vector<NameId> bases;
    for (const NameId slot : members) {
      bases.push_back(add_slot(slot, true));
      for (const Way& way : ways_[slot]) {
        if (!level_.loops(way)) place(way, bases.back(), earliest(way));
        stage = std::max({stage, earliest(way), ready_[bases.back()]});
      }
    }
    ++stage;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const NameId next = add_slot(members[i], true);
      place({next,
             {.form = number_of(copy_form(slots_[next].gapped != 0, slots_[next].anchored)),
              .left = bases[i],
              .right = no_value}},
            next, stage);
      for (const Way& way : ways_[members[i]]) {
        if (level_.loops(way)) place(way, next, stage);
      }
      loops_[stage].push_back({members[i], next});
      ready_[members[i]] = stage + 1;
    }
  }

  [[nodiscard]] std::uint32_t number_of(const Form& form) const {
    return std::find(ground_.forms.begin(), ground_.forms.end(), form) - ground_.forms.begin();
  }

  const Ground& ground_;
  std::vector<std::vector<Way>> ways_;
  SameLevel level_;
  std::vector<std::uint32_t> ready_;  // the first stage that may read each slot
  std::vector<ValueTables::Slot> slots_;
  std::vector<Placed> steps_;
  std::map<std::uint32_t, std::vector<ValueTables::Loop>> loops_;  // by stage
};

/// Loops need them.
void add_copy_forms(Ground& ground) {
  for (const Form& form : std::vector(ground.forms)) {
    const Form copy = copy_form(Form::spans(form.head) == 2, form.anchored);
    if (std::find(ground.forms.begin(), ground.forms.end(), copy) == ground.forms.end())
      ground.forms.push_back(copy);
  }
}

void write_names(const schema::System& system, const Ground& ground, const Sharing& sharing,
                 ValueTables& plan) {
  const SameLevel level(ground);
  const auto ways = ways_by_head(ground);
  std::vector<NameId> tokens;
  for (NameId id = 0; id < ground.names.size(); ++id) {
    const Ground::Name& name = ground.names[id];
    for (Way way : ways[id]) {
      way.body.loops = level.loops(way) ? 1 : 0;
      plan.ways.push_back(way.body);
    }
    for (const schema::Value symbol : name.symbols) plan.symbols.push_back(symbol);
    plan.names.push_back({name.relation, sharing.slot_of[id], static_cast<std::uint32_t>(plan.ways.size()),
                          static_cast<std::uint32_t>(plan.symbols.size())});
    if (name.relation != token_relation(system)) continue;
    tokens.resize(std::max<std::size_t>(tokens.size(), name.symbols[0] + 1), no_value);
    tokens[name.symbols[0]] = id;
  }
  plan.tokens = tokens;
  for (const schema::Rule& rule : system.rules) plan.rules.push_back(rule.name);
}

}  // namespace

std::optional<ValueTables> plan_values(const schema::System& system, Items items) {
  std::optional<Ground> names = ground(system, items);
  if (!names) return std::nullopt;
  add_copy_forms(*names);
  Sharing sharing = share_slots(*names);
  ValueTables plan;
  plan.forms = names->forms;
  plan.weights = names->weights;
  const std::vector<bool> fused = fuse_slots(sharing.slots, sharing.slot_of[plan.goal]);
  Scheduler(sharing.slots, sharing.slot_of[plan.goal], fused).write(plan);
  write_names(system, *names, sharing, plan);
  return plan;
}

std::string to_string(const ValueTables& plan) {
  std::string text = fmt::format("{} names in {} slots, {} ways in {} steps\n", plan.names.size(),
                                 plan.slots.size(), plan.ways.size(), plan.steps.size());
  ValueTables::Stage before{};
  for (const ValueTables::Stage stage : plan.stages) {
    const std::uint32_t loops = stage.end_of_loops - before.end_of_loops;
    text += loops == 0 ? "once:\n" : fmt::format("until {} slots stay as they are:\n", loops);
    for (std::uint32_t i = before.end_of_runs; i < stage.end_of_runs; ++i) {
      const ValueTables::Run run = plan.runs[i];
      text += fmt::format("  {} times {}{}{}\n", run.end - (i == 0 ? 0 : plan.runs[i - 1].end),
                          to_string(plan.forms[run.form]),
                          run.longest == no_value ? "" : fmt::format(", over at most {} tokens", run.longest),
                          run.transient != 0 ? ", for this level only" : "");
    }
    before = stage;
  }
  return text;
}

}  // namespace adjoin::plan
