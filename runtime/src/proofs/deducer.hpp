// Every deduction of a schema on one input, found by following its tables. It serves any schema, and keeps
// all that it finds, so it is for study and for what a value kernel cannot do.
#pragma once

#include <compare>
#include <deque>
#include <set>

#include <adjoin/detail/meter.hpp>

#include "schema_data.hpp"

namespace adjoin::detail {

class Deducer {
 public:
  /// A row of an item, a fact or a token.
  struct Claim {
    u32 relation = 0;
    u32 row = 0;
    friend auto operator<=>(const Claim&, const Claim&) = default;
  };
  /// Two are the same if they differ only in filters and in facts without weights.
  struct Use {
    Claim head;
    u32 rule = 0;
    std::vector<Claim> premises;
    std::vector<Claim> filters;
  };

  Deducer(const GivenRows& input, Budget& budget);

  [[nodiscard]] const SchemaData& schema() const { return schema_; }
  /// In the order in which they were found, so that an item's first use needs only earlier items.
  [[nodiscard]] const std::vector<Use>& uses() const { return uses_; }
  [[nodiscard]] std::size_t size(u32 relation) const { return stores_[relation].rows.size(); }
  [[nodiscard]] Tuple values(Claim claim) const { return *stores_[claim.relation].rows[claim.row]; }
  [[nodiscard]] double log_weight(Claim claim) const {
    return stores_[claim.relation].log_weights[claim.row];
  }
  [[nodiscard]] bool is_item(Claim claim) const {
    return schema_.relations[claim.relation].kind <= DeductionTables::Relation::helper;
  }

 private:
  using Key = std::vector<u32>;
  struct Index {
    std::size_t filed = 0;
    std::map<Key, std::vector<u32>> rows;
  };
  struct Store {
    std::map<Key, u32> numbers;
    std::vector<const Key*> rows;
    std::vector<double> log_weights;
    std::size_t visible = 0;       // the rows that have had their turn
    std::map<u32, Index> indexes;  // by a bit set of columns
  };
  class Join;

  u32 add_row(u32 relation, Tuple values, double log_weight);
  std::span<const u32> rows_like(u32 relation, u32 columns, const Key& key);
  void add_use(Use use, Tuple head);

  const SchemaData& schema_;
  u32 length_;
  Meter meter_;
  std::vector<Store> stores_;
  std::deque<Claim> agenda_;
  std::vector<Use> uses_;
  std::set<std::tuple<Claim, std::string_view, std::vector<Claim>>> distinct_;
};

}  // namespace adjoin::detail
