// Finds how the positions of a step lie, if it builds spans out of smaller or equal ones.
#pragma once

#include <optional>

#include <adjoin/detail/value_kernel.hpp>

#include "compiler/schema/system.hpp"

namespace adjoin::plan {

using Form = detail::ValueForm;

/// What a step multiplies: an antecedent, or a condition that the input gives, such as a token.
struct Operand {
  /// A relation of the system; after those, the tokens, and then two for each table, of which the second is
  /// for a fact whose positions come from right to left.
  schema::RelationId relation = 0;
  std::vector<schema::Term> symbols;
  std::vector<schema::Term> positions;  // from left to right
  bool anchored = false;
};

inline schema::RelationId token_relation(const schema::System& system) { return system.relations.size(); }

struct SpanRule {
  Operand head;
  std::vector<Operand> operands;  // two at most
  Form form;
};

/// An item with one position spans from 0 to there.
/// Nothing unless each item has one span or two, the step fixes the order of its positions, and the head
/// covers all that its operands do. Earley's predictor fails the last test.
std::optional<SpanRule> as_span_rule(const schema::System& system, const schema::Rule& rule);

/// Whether the head is its one operand, position for position.
bool is_copy(const Form& form);
/// As in `0..2 from 0..1 and 1..2`.
std::string to_string(const Form& form);

}  // namespace adjoin::plan
