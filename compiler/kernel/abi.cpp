#include "compiler/kernel/abi.hpp"

#include <stdexcept>

#include <adjoin/detail/product.hpp>
#include <adjoin/detail/scan.hpp>

namespace adjoin::kernel {
namespace {

Record& declare(Module& module, std::string name) {
  return module.records.emplace_back(Record{std::move(name), {}, true});
}

template <class Runtime>
Type check(const Record& record) {
  if (record.size != sizeof(Runtime)) throw std::logic_error(record.name + " differs from the runtime's");
  return record.type();
}

template <class Result, class... Parameters>
const Function* declare(Module& module, std::string name, Result (*address)(Parameters...), Type result,
                        const std::vector<Type>& parameters) {
  if (parameters.size() != sizeof...(Parameters))
    throw std::logic_error(name + " differs from the runtime's");
  Function& function =
      module.functions.emplace_back(Function{std::move(name), {}, result, sizeof...(Parameters)});
  for (const Type type : parameters) function.variables.push_back({{}, type});
  function.address = reinterpret_cast<std::uintptr_t>(address);
  return &function;
}

}  // namespace

Abi::Abi(Module& module) {
  const Type bytes = u8.pointer();
  edge = check<detail::InputEdge>(
      declare(module, "InputEdge").add("terminal", u32).add("from", u32).add("to", u32));
  Record& blocks = declare(module, "Wide");
  for (const char* name : {"first", "end", "reach", "room", "count"}) blocks.add(name, u64);
  wide = check<detail::Wide>(blocks.add("bits", u64.pointer())
                                 .add("seen", u64.pointer())
                                 .add("numbers", u32.pointer())
                                 .add("shared", u64));
  row = check<detail::Row>(
      declare(module, "Row").add("bits", u64).add("word", u64).add("wide", wide.pointer()));
  Record& head = declare(module, "Entry");
  entry = check<detail::Entry>(head.add("row", row).add("seen", u64).add("pending", head.pointer()));
  slot = check<detail::Slot>(declare(module, "Slot").add("stamp", u64).add("entry", bytes));
  store = check<detail::Store>(
      declare(module, "Store").add("cursor", bytes).add("end", bytes).add("pending", entry.pointer()));
  index = check<detail::Index>(declare(module, "Index").add("direct", slot.pointer()).add("stamp", u64));
  view = check<detail::View>(declare(module, "View").add("head", u32.pointer()).add("next", u32.pointer()));

  Record& whole = declare(module, "Chart");
  for (const char* name : {"length", "shift", "accepted", "steps", "fuel", "scheduled", "rank"})
    whole.add(name, u64);
  whole.add("by_start", edge.pointer()).add("starts", u32.pointer());
  whole.add("by_end", edge.pointer()).add("ends", u32.pointer());
  whole.add("ahead", u64.pointer().pointer()).add("agenda_end", entry);
  chart = check<detail::Chart>(whole.add("key", u64, detail::max_key_words).add("state", bytes));

  const Type c = chart.pointer();
  const Type w = wide.pointer();
  find_slot = declare(module, "find_slot", detail::find_slot, slot.pointer(), {c, u64, u64});
  refill = declare(module, "refill", detail::refill, none, {c, u64});
  merge_row = declare(module, "merge_row", detail::merge_row, u64, {c, entry.pointer(), u64, u64, w});
  copy_wide = declare(module, "copy_wide", detail::copy_wide, w, {c, w});
  take_unseen = declare(module, "take_unseen", detail::take_unseen, w, {c, entry.pointer()});
  wide_has = declare(module, "wide_has", detail::wide_has, u64, {w, u64});
  Record& work = declare(module, "Product").add("unfiled", row).add("open", row).add("sum", row);
  const Type p = check<detail::Product>(work.add("groups", u64).add("members", bytes.pointer())).pointer();
  begin_product =
      declare(module, "begin_product", detail::begin_product, p, {c, u64, u64, u64, u64, u64, u64, w});
  file_entry =
      declare(module, "file_entry", detail::file_entry, none, {p, bytes, u64, u64, u64, u64, u64, w});
  sum_group = declare(module, "sum_group", detail::sum_group, u64, {p, u64});
  schedule = declare(module, "schedule", detail::schedule, none, {c, entry.pointer(), u64, u64});
  take_scheduled = declare(module, "take_scheduled", detail::take_scheduled, entry.pointer(), {c});
  poll = declare(module, "poll", detail::poll, none, {c});
  show_starts = declare(module, "show_starts", detail::show_starts, none, {c, u64, u64, u64, u64, w});
  show_gaps = declare(module, "show_gaps", detail::show_gaps, none, {c, u64, u64, u64, u64, u64, w});
}

ScanAbi::ScanAbi(Module& module) {
  const Type extent = check<detail::Extent>(declare(module, "Extent").add("begin", u32).add("end", u32));
  Record& whole = declare(module, "Scan").add("text", u8.pointer());
  for (const char* name : {"size", "at", "state", "careful", "count"}) whole.add(name, u64);
  whole.add("matches", u32.pointer()).add("extents", extent.pointer()).add("runtime", u8.pointer());
  scan = check<detail::Scan>(whole);
  was_visited = declare(module, "was_visited", detail::was_visited, u64, {scan.pointer(), u64, u64});
  settle_match = declare(module, "settle_match", detail::settle_match, u64, {scan.pointer(), u64, u64});
}

}  // namespace adjoin::kernel
