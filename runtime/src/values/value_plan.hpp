// A value kernel with its tables unpacked.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <adjoin/detail/value_kernel.hpp>

namespace adjoin::detail {

struct ValuePlan {
  using Way = ValueTables::Way;
  /// The commonest forms, which have loops of their own in a ProofReader. A pair may have a position between
  /// its two.
  enum class Shortcut : u8 { none, copy, pair };

  explicit ValuePlan(ValueKernel compiled)
      : kernel(std::move(compiled)),
        forms(unpack(kernel.tables.forms)),
        slots(unpack(kernel.tables.slots)),
        steps(unpack(kernel.tables.steps)),
        runs(unpack(kernel.tables.runs)),
        stages(unpack(kernel.tables.stages)),
        loops(unpack(kernel.tables.loops)),
        names(unpack(kernel.tables.names)),
        ways(unpack(kernel.tables.ways)) {
    for (const ValueForm& form : forms) shortcuts.push_back(shortcut_for(form));
  }

  [[nodiscard]] std::span<const Way> ways_of(u32 name) const {
    return {ways.data() + (name == 0 ? 0 : names[name - 1].end_of_ways),
            ways.data() + names[name].end_of_ways};
  }
  [[nodiscard]] Table<u32>::Slice symbols_of(u32 name) const {
    return kernel.tables.symbols.slice(name == 0 ? 0 : names[name - 1].end_of_symbols,
                                       names[name].end_of_symbols);
  }
  /// How many ways a step may have to split one shape, where there are `width` positions.
  [[nodiscard]] std::size_t most_splits(std::size_t width) const {
    const auto has_two_free = [](const ValueForm& form) {
      return ValueForm::spans(form.left) == 2 || ValueForm::spans(form.right) == 2 || form.positions > 3;
    };
    return std::any_of(forms.begin(), forms.end(), has_two_free) ? width * width : width;
  }
  /// `no_value` if no proof can use the terminal.
  [[nodiscard]] u32 name_of_token(u32 terminal) const {
    return terminal < kernel.tables.tokens.size() ? kernel.tables.tokens[terminal] : no_value;
  }

  ValueKernel kernel;
  std::vector<ValueForm> forms;
  std::vector<ValueTables::Slot> slots;
  std::vector<ValueStep> steps;
  std::vector<ValueTables::Run> runs;
  std::vector<ValueTables::Stage> stages;
  std::vector<ValueTables::Loop> loops;
  std::vector<ValueTables::Name> names;
  std::vector<Way> ways;
  std::vector<Shortcut> shortcuts;  // by form

 private:
  static Shortcut shortcut_for(const ValueForm& form) {
    const auto span = [](u32 from, u32 to) { return ValueForm::Atom{from, to, no_value, no_value}; };
    if (form == ValueForm{2, span(0, 1), span(0, 1)}) return Shortcut::copy;
    const bool is_pair = form == ValueForm{3, span(0, 2), span(0, 1), span(1, 2)} ||
                         form == ValueForm{4, span(0, 3), span(0, 1), span(2, 3), 2, 2};
    return is_pair ? Shortcut::pair : Shortcut::none;
  }

  template <class Row>
  static std::vector<Row> unpack(const Table<Row>& table) {
    return {table.begin(), table.end()};
  }
};

}  // namespace adjoin::detail
