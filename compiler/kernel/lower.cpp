// The kernel's two entry points, and its layout.
//
// Evaluation is semi-naive, a row at a time. An entry whose row gains bits goes on its relation's
// agenda; when it is taken off, only the bits that are new go through the joins.
#include "compiler/kernel/lower.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/kernel/joins.hpp"

namespace adjoin::kernel {
namespace {

constexpr std::size_t max_inlined_joins = 40;

bool is_show(const plan::Plan& plan, const plan::Join& join) {
  const schema::RelationId relation = plan.system.rules[join.rule].consequent.relation;
  return plan.system.relations[relation].role == schema::Relation::Role::cover;
}

/// Sends the bits of an entry that are new through the joins.
void take_entry(Context& context, Joins& joins, Routine& f, schema::RelationId relation, const Expr& entry) {
  f.assign(entry["pending"], null(entry->type));
  f.assign(f.chart["fuel"], f.chart["fuel"] - 1);
  f.when(equal(f.chart["fuel"], 0), [&] { f.evaluate(call(*context.abi.poll, {f.chart})); });
  const Expr typed = cast(entry, joins.stores.all().at(relation).record->pointer());
  if (context.plan.storage[relation].row.empty()) {
    return joins.propagate(f, relation, typed, {1, 0, null(context.abi.wide.pointer())});
  }
  const RowValue row = Rows::load(f, entry["row"]);
  const Expr fresh = f.let("fresh", row.bits & ~entry["seen"]);
  const Expr any = f.let("any", unequal(fresh, 0));
  const auto take_wide = [&] {
    f.assign(row.wide, call(*context.abi.take_unseen, {f.chart, entry}));
    f.assign(any, not_null(row.wide));
  };
  f.when(not_null(row.wide), take_wide, [&] { f.assign(entry["seen"], row.bits); });
  f.when(any, [&] { joins.propagate(f, relation, typed, {fresh, row.word, row.wide}); });
}

const Function& make_drain(Context& context, Joins& joins, schema::RelationId relation) {
  const std::string& name = joins.stores.all().at(relation).name;
  Routine f(context, "drain_" + name, fmt::format("Takes the whole agenda of `{}` once.", name), none,
            context.hot);
  const Expr next = f.let("next", f.tables[name]["pending"]);
  f.assign(f.tables[name]["pending"], f.chart["agenda_end"]);
  f.repeat_while(unequal(next, f.chart["agenda_end"]), [&] {
    const Expr entry = f.let("entry", next);
    f.assign(next, entry["pending"]);
    take_entry(context, joins, f, relation, entry);
  });
  return f.add_to(context.module);
}

const Function& make_take_scheduled(Context& context, Joins& joins) {
  Routine f(context, "take_shortest", "Takes the entry with a foot whose span is shortest.", none,
            context.hot);
  const Expr entry = f.let("entry", call(*context.abi.take_scheduled, {f.chart}));
  const Expr rank = f.let("rank", f.chart["rank"]);
  for (const schema::RelationId relation : joins.agenda_order()) {
    if (!context.plan.storage[relation].start) continue;
    f.when(equal(rank, joins.rank(relation)), [&] { take_entry(context, joins, f, relation, entry); });
  }
  return f.add_to(context.module);
}

/// The sets that have an agenda of their own, and nothing for the one that the others share. That
/// comes before the schema's helpers, which gain most from waiting.
std::vector<std::optional<schema::RelationId>> agendas(const Context& context, const Joins& joins) {
  std::vector<std::optional<schema::RelationId>> order;
  bool shared = false;
  for (const schema::RelationId id : joins.agenda_order()) {
    shared = shared || context.plan.storage[id].start;
    if (!context.plan.storage[id].start) order.emplace_back(id);
  }
  const auto is_helper = [&](std::optional<schema::RelationId> id) {
    const schema::Relation& relation = context.plan.system.relations[*id];
    return relation.shape && relation.role == schema::Relation::Role::helper;
  };
  if (shared) order.emplace(std::find_if(order.begin(), order.end(), is_helper));
  return order;
}

const Function& make_deduce(Context& context, Joins& joins) {
  Routine f(context, "deduce_items",
            context.plan.sweeps ? "Derives the items of each position in turn." : "Derives every item.", none,
            context.hot);
  const auto close = [&](const Expr& now) {
    for (const plan::Join* join : joins.find(std::nullopt, false)) joins.lower(f, *join, {now});
    const auto order = agendas(context, joins);
    const std::function<void(std::size_t)> serve = [&](std::size_t i) {
      if (i == order.size()) return f.leave();
      const Expr waiting = order[i] ? unequal(f.tables[joins.stores.all().at(*order[i]).name]["pending"],
                                              f.chart["agenda_end"])
                                    : unequal(f.chart["scheduled"], 0);
      const Function& take =
          order[i] ? make_drain(context, joins, *order[i]) : make_take_scheduled(context, joins);
      f.when(
          waiting, [&] { f.evaluate(call(take, {f.tables})); }, [&] { serve(i + 1); });
    };
    f.repeat_while(truth(true), [&] { serve(0); });
  };
  if (context.plan.sweeps) {
    f.count("now", 0, f.chart["length"] + 1, [&](const Expr& now) {
      joins.stores.advance(f);
      close(now);
    });
  } else {
    close({});
  }
  return f.add_to(context.module);
}

const Function& make_show_steps(Context& context, Joins& joins) {
  Routine f(context, "show_entries", "The `show` steps, for a run of the entries of one store.", none,
            context.hot);
  const Expr number = f.parameter("store", u64);
  const Expr begin = f.parameter("begin", u8.pointer());
  const Expr end = f.parameter("end", u8.pointer());
  for (const auto& named : joins.stores.all()) {
    const Stores::Store& store = named.second;
    const auto shows = joins.find(named.first, true);
    if (shows.empty()) continue;
    context.module.layout.stores[store.number].shown = true;
    f.when(equal(number, store.number), [&] {
      f.loop(
          "at", begin, [&](const Expr& at) { return unequal(at, end); },
          [&](const Expr& at) { return at + store.record->size; },
          [&](const Expr& at) {
            const Expr entry = f.let("entry", cast(at, store.record->pointer()));
            const RowValue row = Rows::load(f, joins.stores.row_of(named.first, entry));
            for (const plan::Join* join : shows) joins.lower(f, *join, {{}, entry, row});
          });
    });
  }
  for (const plan::Join* join : joins.find(std::nullopt, true)) {
    f.when(equal(number, joins.stores.all().size()), [&] { joins.lower(f, *join, {}); });
  }
  return f.add_to(context.module);
}

/// The same function, taking the runtime's `Chart*`.
const Function& make_entry_point(Context& context, const std::string& name, const Function& inner) {
  FunctionBuilder f(context.globals.fresh(name), {}, none, Function::Inlining::always);
  std::vector<Expr> arguments{context.tables_of(f.parameter("chart", context.abi.chart.pointer()))};
  for (std::uint32_t i = 1; i < inner.parameters; ++i) {
    arguments.push_back(f.parameter(inner.variables[i].name, inner.variables[i].type));
  }
  f.evaluate(call(inner, std::move(arguments)));
  return f.add_to(context.module);
}

void describe_owners(const std::vector<schema::Owner>& owners, detail::Layout& layout) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> candidates;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> required;
  for (std::uint32_t id = 0; id < owners.size(); ++id) {
    const schema::Owner& owner = owners[id];
    const bool by_first = owner.any_of.empty() && !owner.all_of.empty();
    for (const schema::Value terminal : owner.any_of) candidates.emplace_back(terminal, id);
    if (owner.any_of.empty()) candidates.emplace_back(by_first ? owner.all_of[0] : layout.terminals, id);
    for (std::size_t i = by_first ? 1 : 0; i < owner.all_of.size(); ++i)
      required.emplace_back(id, owner.all_of[i]);
  }
  layout.candidates = make_ranges(layout.terminals + 1, candidates);
  layout.required = make_ranges(owners.size(), required);
}

}  // namespace

Context::Context(const plan::Plan& plan, Module& module) : plan(plan), module(module), abi(module) {
  tables = &module.records.emplace_back(
      Record{"Tables", "The chart, with this kernel's stores, indexes and views."});
  tables->add("chart", abi.chart);
  const auto joins = std::count_if(plan.joins.begin(), plan.joins.end(),
                                   [&](const plan::Join& join) { return !is_show(plan, join); });
  hot = static_cast<std::size_t>(joins) <= max_inlined_joins ? Function::Inlining::always
                                                             : Function::Inlining::never;
}

std::shared_ptr<Module> lower(const plan::Plan& plan, const schema::Facts& facts, std::uint32_t terminals,
                              bool count_steps) {
  auto module = std::make_shared<Module>();
  Context context(plan, *module);
  Joins joins(context, facts.owners.size(), count_steps);
  module->recognize = &make_entry_point(context, "recognize_input", make_deduce(context, joins));
  module->show = &make_entry_point(context, "show_spans", make_show_steps(context, joins));

  detail::Layout& layout = module->layout;
  layout.terminals = terminals;
  layout.counts_steps = count_steps;
  if (!layout.views.empty()) describe_owners(facts.owners, layout);
  layout.ahead_words = facts.lookahead.words;
  layout.ahead_rows = facts.lookahead.row_of;
  layout.ahead_bits = facts.lookahead.bits;
  for (const auto& [symbol, outlook] : facts.lookahead.tails) layout.tails.push_back({symbol, outlook});
  return module;
}

}  // namespace adjoin::kernel
