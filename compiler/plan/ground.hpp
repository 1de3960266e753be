// A system whose steps have all but their positions filled in. See <adjoin/detail/value_kernel.hpp> for the
// words.
#pragma once

#include "compiler/plan/forms.hpp"

namespace adjoin::plan {

using NameId = std::uint32_t;

/// With `apart`, each of the schema's items keeps its own outside weight, and deductions with the same
/// premises are one.
enum class Items : std::uint8_t { shared, apart };

struct Ground {
  struct Name {
    schema::RelationId relation = 0;  // as in Operand
    std::vector<schema::Value> symbols;
    bool gapped = false;
    bool given = false;  // by the input
    bool is_token = false;
    bool apart = false;  // it needs a slot of its own
  };
  struct Way {
    NameId head = 0;
    detail::ValueTables::Way body{};

    [[nodiscard]] std::array<NameId, 2> operands() const { return {body.left, body.right}; }
  };

  std::vector<Form> forms;
  std::vector<Name> names;  // the goal is the first
  std::vector<Way> ways;
  std::uint32_t weights = 1;
};

/// Keeps only what can take part in a proof of the goal. The weights are the rows of one weighted fact after
/// another. Nothing if a step has no form, or two weighted facts.
std::optional<Ground> ground(const schema::System& system, Items items);

/// The names that the ways derive, if the ways for which `usable` holds are used and `known` holds at first.
std::vector<bool> derivable(const std::vector<Ground::Way>& ways, const std::vector<bool>& known,
                            const std::function<bool(const Ground::Way&)>& usable);

}  // namespace adjoin::plan
