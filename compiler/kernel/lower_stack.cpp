// A cell holds its whole action, so a shift takes one load and a reduction two or three in a row. What costs
// most is a branch that the processor gets wrong. So the loop that builds trees has few: it pushes the top
// row before it reduces, and then an empty production is like any other. Only a production of one symbol,
// which most reductions have, goes its own way: there the next goto need not wait for a length.
#include "compiler/kernel/lower_stack.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <stdexcept>

#include "compiler/kernel/lr_lookup.hpp"

namespace adjoin::kernel {
namespace {

using detail::LrTable;

constexpr std::array node_fields{"kind", "from", "to", "end_of_children"};

const Record& declare_stack(Module& module) {
  Record& node = module.records.emplace_back(Record{"TreeNode", {}, true});
  for (const char* name : node_fields) node.add(name, u32);
  Record& stack = module.records.emplace_back(Record{"Stack", {}, true});
  stack.add("tokens", u32.pointer()).add("length", u64).add("position", u64).add("stop", u64).add("row", u64);
  stack.add("states", u32.pointer()).add("height", u64).add("capacity", u64).add("fuel", u64);
  stack.add("marks", u32.pointer()).add("orphans", u32.pointer()).add("orphan_count", u64);
  stack.add("nodes", node.pointer()).add("node_count", u64);
  stack.add("children", u32.pointer()).add("child_count", u64).add("choices", u64);
  if (stack.size != sizeof(detail::Stack)) throw std::logic_error("Stack differs from the runtime's");
  return stack;
}

/// What both loops have: the fields of the Stack in variables, and the token ahead.
class StackLoop {
 public:
  StackLoop(Module& module, const Record& stack, const LrLookup& lookup, const char* name, const char* note)
      : module_(module),
        lookup_(lookup),
        f_(name, note, none, Function::Inlining::always),
        s_(f_.parameter("s", stack.pointer())) {}

 protected:
  void open(std::initializer_list<const char*> fixed, std::initializer_list<const char*> changing) {
    changing_ = {"position", "row", "height"};
    changing_.insert(changing_.end(), changing);
    for (const char* name : {"tokens", "length", "stop", "states"}) v_[name] = f_.let(name, s_[name]);
    for (const char* name : fixed) v_[name] = f_.let(name, s_[name]);
    for (const char* name : changing_) v_[name] = f_.let(name, s_[name]);
    column_ = f_.let("column", 0);
    look_ahead();
  }

  const Function& close() {
    for (const char* name : changing_) f_.assign(s_[name], v_[name]);
    return f_.add_to(module_);
  }

  void leave_if(const Expr& condition) {
    f_.when(condition, [&] { f_.leave(); });
  }

  void look_ahead() {
    const Expr end = named("lr_end_of_input", module_.layout.terminals);
    const Expr token = f_.let("token", end);
    f_.when(less(v_["position"], v_["length"]), [&] {
      f_.assign(token, v_["tokens"].at(v_["position"]));
      f_.when(less_equal(end, token),
              [&] { f_.assign(token, named("lr_unknown_word", module_.layout.terminals + 1)); });
    });
    f_.assign(column_, lookup_.column_of(token));
  }

  void advance() {
    f_.assign(v_["position"], v_["position"] + 1);
    leave_if(equal(v_["position"], v_["stop"]));
    look_ahead();
  }

  static Expr is_shift(const Expr& code) { return equal(code, named("lr_code_shift", LrTable::shift)); }
  static Expr is_other(const Expr& code) { return equal(code, named("lr_code_other", LrTable::other)); }

  // NOLINTBEGIN(misc-non-private-member-variables-in-classes): these are what the two loops share
  Module& module_;
  const LrLookup& lookup_;
  FunctionBuilder f_;
  Expr s_;
  std::map<std::string_view, Expr> v_;
  Expr column_;
  LrLookup::Found found_;
  // NOLINTEND(misc-non-private-member-variables-in-classes)

 private:
  std::vector<const char*> changing_;
};

class VerdictLoop : StackLoop {
 public:
  VerdictLoop(Module& module, const Record& stack, const LrLookup& lookup)
      : StackLoop(module, stack, lookup, "run_stack",
                  "Shifts and reduces for as long as there is no choice.") {}

  const Function& lower() {
    open({"capacity"}, {});
    f_.repeat_while(truth(true), [&] {
      found_ = lookup_.find(f_, column_, v_["row"]);
      const Expr& cell = found_.cell;
      const Expr code = f_.let("code", LrLookup::code(cell));
      const Expr target = f_.let("target", lookup_.target(cell));
      f_.when(
          equal(code, named("lr_code_reduce", LrTable::reduce)), [&] { reduce(cell, target); },
          [&] { push(cell, code, target); });
    });
    return close();
  }

 private:
  void reduce(const Expr& cell, const Expr& production) {
    const Expr& height = v_["height"];
    const Expr popped = f_.let("popped", lookup_.length(cell, production) - 1);
    leave_if(less(height, popped));
    f_.assign(height, height - popped);
    f_.assign(v_["row"], lookup_.go(found_, production, v_["states"].at(height)));
  }

  /// A shift, or an empty reduction.
  void push(const Expr& cell, const Expr& code, const Expr& target) {
    const Expr& height = v_["height"];
    leave_if(is_other(code));
    leave_if(less_equal(v_["capacity"], height + 2));
    const Expr state = f_.let("state", lookup_.table().names_states != 0 ? lookup_.extra(cell) : v_["row"]);
    f_.assign(height, height + 1);
    f_.assign(v_["states"].at(height), state);
    f_.when(
        is_shift(code),
        [&] {
          f_.assign(v_["row"], target);
          advance();
        },
        [&] { f_.assign(v_["row"], lookup_.go(found_, target, state)); });
  }
};

class TreeLoop : StackLoop {
 public:
  TreeLoop(Module& module, const Record& stack, const LrLookup& lookup)
      : StackLoop(module, stack, lookup, "build_tree", "Builds the tree for as long as there is no choice."),
        kinds_(share_table(module, "node_kinds", "By production; all ones if it makes no node.",
                           module.layout.lr.kinds)) {}

  const Function& lower() {
    open({"marks", "orphans", "nodes", "children"}, {"fuel", "orphan_count", "node_count", "child_count"});
    f_.repeat_while(unequal(v_["fuel"], 0), [&] {
      found_ = lookup_.find(f_, column_, v_["row"]);
      const Expr& cell = found_.cell;
      f_.when(is_other(LrLookup::code(cell)), [&] { choose(cell); });
      const Expr target = f_.let("target", lookup_.target(cell));
      f_.when(
          is_shift(LrLookup::code(cell)), [&] { shift(target); }, [&] { reduce(cell, target); });
      f_.assign(v_["fuel"], v_["fuel"] - 1);
    });
    return close();
  }

 private:
  void choose(const Expr& cell) {
    if (module_.layout.lr.prefers_first == 0) return f_.leave();
    leave_if(equal(s_["choices"], 0));
    lookup_.take_first(f_, found_);
    leave_if(is_other(LrLookup::code(cell)));
    f_.assign(s_["choices"], s_["choices"] + 1);
  }

  void set_orphan(const Expr& index, const Expr& value) {
    f_.assign(v_["orphans"].at(index), value);
    f_.assign(v_["orphan_count"], index + 1);
  }

  /// Writes the entry of the top row, and returns its height.
  Expr push_row() {
    Expr above = f_.let("above", v_["height"] + 1);
    f_.assign(v_["states"].at(above), v_["row"]);
    f_.assign(v_["marks"].at(above * 2), v_["orphan_count"]);
    f_.assign(v_["marks"].at(above * 2 + 1), v_["position"]);
    return above;
  }

  void shift(const Expr& row) {
    f_.assign(v_["height"], push_row());
    f_.assign(v_["row"], row);
    set_orphan(v_["orphan_count"], v_["position"] | named("lr_token_bit", detail::token_ref));
    advance();
  }

  void reduce(const Expr& cell, const Expr& production) {
    const Expr popped = f_.let("popped", lookup_.length(cell, production));
    f_.when(
        equal(popped, 1), [&] { replace_top(production, 1); },
        [&] {
          const Expr above = push_row();
          leave_if(less(above, popped));
          f_.assign(v_["height"], above - popped);
          replace_top(production, detail::Stack::always_copied);
        });
  }

  /// The symbol over the top state becomes the left side of the production.
  void replace_top(const Expr& production, std::uint64_t always_copied) {
    f_.assign(v_["row"], lookup_.go(found_, production, v_["states"].at(v_["height"])));
    const Expr kind = f_.let("kind", address(kinds_).at(production));
    const detail::Table<detail::u32>& kinds = module_.layout.lr.kinds;
    if (std::find(kinds.begin(), kinds.end(), detail::LrTables::none) == kinds.end())
      return make_node(kind, always_copied);
    f_.when(unequal(kind, named("lr_no_node", all_ones(kinds_))), [&] { make_node(kind, always_copied); });
  }

  /// The orphans of the symbol on top become the children of a new node.
  void make_node(const Expr& kind, std::uint64_t always_copied) {
    const Expr first = f_.let("first", v_["marks"].at(v_["height"] * 2));
    const Expr count = f_.let("count", v_["orphan_count"] - first);
    const auto copy = [&](const Expr& i) {
      f_.assign(v_["children"].at(v_["child_count"] + i), v_["orphans"].at(first + i));
    };
    for (std::uint64_t i = 0; i < always_copied; ++i) copy(i);
    f_.count("i", always_copied, count, copy);
    const Expr node = f_.let("node", v_["nodes"].at(v_["node_count"]));
    f_.assign(v_["child_count"], v_["child_count"] + count);
    const std::array fields{kind, v_["marks"].at(v_["height"] * 2 + 1), v_["position"], v_["child_count"]};
    for (std::size_t i = 0; i < fields.size(); ++i) f_.assign(node[node_fields[i]], fields[i]);
    set_orphan(first, v_["node_count"]);
    f_.assign(v_["node_count"], v_["node_count"] + 1);
  }

  const Table& kinds_;
};

}  // namespace

void lower_stack(Module& module, const lr::Names& names, bool with_tree) {
  const detail::LrTables& tables = module.layout.lr;
  // Taking the first of each choice is watched by the runtime, and so may be done where there are cycles.
  with_tree = with_tree && (tables.cyclic == 0 || tables.prefers_first != 0);
  if (tables.cyclic != 0 && !with_tree) return;
  const Record& stack = declare_stack(module);
  const LrLookup exact(module, tables.exact, names, "lr");
  if (with_tree) module.build_tree = &TreeLoop(module, stack, exact).lower();
  if (tables.cyclic != 0) return;
  const LrLookup for_verdicts =
      tables.fast.rows > 0 ? LrLookup(module, tables.fast, names, "skipping") : exact;
  module.run_stack = &VerdictLoop(module, stack, for_verdicts).lower();
}

}  // namespace adjoin::kernel
