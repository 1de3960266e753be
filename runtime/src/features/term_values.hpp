// Templates in a Workspace, and the atoms that they become: see <adjoin/detail/terms.hpp>.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <adjoin/detail/terms.hpp>

#include "workspace.hpp"

namespace adjoin::detail::features {

/// It belongs to one Workspace, whose atoms it adds to.
class TermValues {
 public:
  explicit TermValues(const Description& description);

  /// Makes an atom of each template that `roots` lead to and whose variables all have values.
  /// Returns a measure of the work.
  std::size_t evaluate(Workspace& workspace, Words roots) {
    return kind_arc_ == 0 ? 0 : evaluate_below(workspace, roots);
  }

  /// Whether an arc only tells what kind of value its structure is.
  [[nodiscard]] bool is_kind(std::uint32_t arc) const { return arc == kind_arc_; }
  /// For people.
  [[nodiscard]] std::string show_atom(std::uint32_t atom) const { return terms::show(term_of(atom)); }
  /// Nothing unless `value` is a template. Each variable without a value has one name in all calls.
  std::optional<std::string> show_template(Workspace& workspace, Ref value);

  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  enum class Unbound : std::uint8_t { give_up, name };

  std::size_t evaluate_below(Workspace& workspace, Words roots);
  [[nodiscard]] terms::Term term_of(std::uint32_t atom) const;
  std::uint32_t atom_of(const terms::Term& term);
  [[nodiscard]] std::optional<terms::Term> template_of(Workspace& workspace, Ref value) const;
  std::optional<terms::Term> filled(Workspace& workspace, Ref value, Unbound unbound, std::size_t depth);
  const std::string& name_for(Ref variable, const std::string& wanted);

  const Description& description_;
  std::uint32_t kind_arc_ = 0;
  std::vector<std::string> new_atoms_;  // numbered after the grammar's
  std::map<std::string, std::uint32_t> atoms_by_key_;
  std::map<Ref, std::string> variable_names_;
  std::set<std::string> taken_names_;
  std::size_t steps_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace adjoin::detail::features
