#include <stdexcept>

#include "compiler/workbench/allowance.hpp"
#include "compiler/workbench/draw/trees.hpp"
#include "compiler/workbench/explorer_state.hpp"
#include "compiler/workbench/forest/ambiguities.hpp"
#include "compiler/workbench/forest/fragments.hpp"
#include "compiler/workbench/forest/rule_sources.hpp"

namespace adjoin::workbench {
namespace {

void check_owner(const Compiled& compiled, const Result& result) {
  if (!compiled.grammar) support::fail("an automaton has no forest");
  if (&detail::data_of(result.language()) != &detail::data_of(compiled.language))
    throw std::invalid_argument("this Result is of another Language");
}

}  // namespace

Explorer::Explorer(const Grammar& grammar)
    : state_(std::make_shared<State>(workbench::load_reading(reading_of(grammar)))) {}

const Language& Explorer::language() const { return state_->compiled.language; }

Forest Explorer::forest(const Result& result) const {
  check_owner(state_->compiled, result);
  return read_forest(state_->compiled, result);
}

std::vector<Ambiguity> Explorer::ambiguities(const Result& result) const {
  Compiled& compiled = state_->compiled;
  check_owner(compiled, result);
  if (const std::lock_guard lock(state_->mutex); !compiled.rule_sources) prepare_ambiguity(compiled);
  return find_ambiguities(compiled, pack_forest(compiled, result, Variants::merged));
}

std::vector<Fragment> Explorer::fragments(std::string_view text, const Limits& limits) const {
  Compiled& compiled = state_->compiled;
  if (const std::lock_guard lock(state_->mutex); !compiled.fragment_language) prepare_fragments(compiled);
  return find_fragments(compiled, text, limits);
}

std::string to_svg(const Tree& tree, bool with_features, const Limits& limits) {
  Allowance allowance(limits);
  return draw::write_svg(draw::derived_figure(tree, with_features, allowance), allowance);
}

std::string to_svg(const Derivation& derivation, const Limits& limits) {
  Allowance allowance(limits);
  return draw::write_svg(draw::derivation_figure(derivation, allowance), allowance);
}

}  // namespace adjoin::workbench
