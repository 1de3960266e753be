// What is kept of an engine's run, and the forest that is made of it.
#pragma once

#include <memory>
#include <optional>

#include <adjoin/detail/forest.hpp>

namespace adjoin::detail {

class Values;  // values.hpp

class Findings {
 public:
  /// What an engine leaves here. It is used again for the next input of the same engine.
  class Record {
   public:
    virtual ~Record() = default;
    /// Called once for an input, which must have been accepted.
    virtual void make_forest(std::optional<Forest>& forest) = 0;
    /// Null unless a value kernel is quicker than the forest.
    virtual Values* values() { return nullptr; }
    /// Gives back what it holds of the budget.
    virtual void release() {}
  };

  /// Drops the forest, which gives its memory back to its budget.
  void clear() {
    forest_.reset();
    if (record_) record_->release();
    recorded_ = false;
  }
  [[nodiscard]] bool recorded() const { return recorded_; }

  /// `fill` is given a record of this type. What that refers to must last until `clear`.
  template <class EngineRecord, class Fill>
  void record(const Fill& fill) {
    clear();
    if (dynamic_cast<EngineRecord*>(record_.get()) == nullptr) record_ = std::make_unique<EngineRecord>();
    fill(static_cast<EngineRecord&>(*record_));
    recorded_ = true;
  }

  Record& held() { return *record_; }
  Values* values() { return recorded_ ? record_->values() : nullptr; }
  Forest& forest() {
    if (!forest_) record_->make_forest(forest_);
    return *forest_;
  }

 private:
  bool recorded_ = false;
  std::unique_ptr<Record> record_;
  std::optional<Forest> forest_;
};

}  // namespace adjoin::detail
