#include "term_values.hpp"

namespace adjoin::detail::features {
namespace {

/// Shared templates are filled in under each of their uses, and there may be exponentially many.
constexpr std::size_t filling_limit = 100'000;

}  // namespace

TermValues::TermValues(const Description& description) : description_(description) {
  for (std::uint32_t feature = 0; feature < description.feature_names.size(); ++feature) {
    if (description.feature_names[feature] == terms::kind_feature) kind_arc_ = encoding::arc_name(feature);
  }
}

terms::Term TermValues::term_of(std::uint32_t atom) const {
  const std::size_t given = description_.atoms.size();
  return terms::from_atom(atom < given ? description_.atoms[atom]
                                       : std::string_view(new_atoms_[atom - given]));
}

std::uint32_t TermValues::atom_of(const terms::Term& term) {
  constexpr std::size_t bytes_for_an_entry = 128;
  const std::uint32_t given = size_of(description_.atoms);
  if (atoms_by_key_.empty()) {
    for (std::uint32_t atom = 0; atom < given; ++atom)
      atoms_by_key_.emplace(terms::key_of(term_of(atom)), atom);
  }
  const auto [entry, added] = atoms_by_key_.emplace(terms::key_of(term), given + size_of(new_atoms_));
  if (added)
    bytes_ += bytes_for_an_entry + entry->first.size() + new_atoms_.emplace_back(terms::to_atom(term)).size();
  return entry->second;
}

std::optional<terms::Term> TermValues::template_of(Workspace& workspace, Ref value) const {
  const Words arcs = workspace.arcs(value);
  for (std::size_t arc = 0; arc < arcs.size(); arc += 2) {
    if (!is_kind(arcs[arc])) continue;
    const std::vector<std::uint32_t> kind = workspace.atoms(workspace.find(arcs[arc + 1]));
    if (kind.size() != 1) break;
    if (terms::Term term = term_of(kind[0]); term.kind != terms::Term::Kind::atom) return term;
  }
  return std::nullopt;
}

const std::string& TermValues::name_for(Ref variable, const std::string& wanted) {
  const auto [entry, added] = variable_names_.try_emplace(variable, wanted);
  for (std::size_t number = 2; added && !taken_names_.insert(entry->second).second; ++number)
    entry->second = wanted + std::to_string(number);
  return entry->second;
}

std::optional<terms::Term> TermValues::filled(Workspace& workspace, Ref value, Unbound unbound,
                                              std::size_t depth) {
  if (encoding::tag_of(value) == encoding::atom) return term_of(encoding::payload_of(value));
  const std::optional<terms::Term> term = template_of(workspace, value);
  if (!term) return std::nullopt;
  if (depth == 0) steps_ = 0;
  if (depth > terms::depth_limit || ++steps_ > filling_limit) terms::throw_too_large();
  std::map<std::string, terms::Term> values;
  const Words arcs = workspace.arcs(value);
  for (std::size_t arc = 0; arc < arcs.size(); arc += 2) {
    const std::string name(description_.feature_names[encoding::payload_of(arcs[arc]) - 1]);
    if (!name.starts_with('?') && !name.starts_with('@')) continue;
    const Ref given = workspace.find(arcs[arc + 1]);
    std::optional<terms::Term> part = filled(workspace, given, unbound, depth + 1);
    if (!part && unbound == Unbound::give_up) return std::nullopt;
    values[name] = part ? std::move(*part) : terms::Term{terms::Term::Kind::name, name_for(given, name), {}};
  }
  // The arc to a variable that nothing shares may have been dropped.
  if (unbound == Unbound::give_up && values.size() < terms::rule_variables(*term).size()) return std::nullopt;
  return terms::reduce(*term, values);
}

std::size_t TermValues::evaluate_below(Workspace& workspace, Words roots) {
  constexpr std::size_t steps_for_a_value = 256;
  std::set<Ref> seen;
  for (std::vector<Ref> pending(roots.begin(), roots.end()); !pending.empty();) {
    const Ref value = workspace.find(pending.back());
    pending.pop_back();
    const Words arcs = workspace.arcs(value);
    if (arcs.empty() || !seen.insert(value).second) continue;
    if (const std::optional<terms::Term> term = filled(workspace, value, Unbound::give_up, 0)) {
      workspace.replace(value, encoding::make(encoding::atom, atom_of(*term)));
      continue;
    }
    for (std::size_t arc = 1; arc < arcs.size(); arc += 2) pending.push_back(arcs[arc]);
  }
  return seen.size() * steps_for_a_value;
}

std::optional<std::string> TermValues::show_template(Workspace& workspace, Ref value) {
  if (kind_arc_ == 0 || workspace.arcs(value).empty()) return std::nullopt;
  const std::optional<terms::Term> term = filled(workspace, value, Unbound::name, 0);
  return term ? std::optional(terms::show(*term)) : std::nullopt;
}

}  // namespace adjoin::detail::features
