// From a grammar's file to a Language, through the cache where the options name one.
#pragma once

#include <memory>
#include <optional>

#include <adjoin/language.hpp>

#include "compiler/driver/reading.hpp"

namespace adjoin::jit {

struct Loaded {
  Language language;
  std::optional<grammar::Kind> kind;  // nothing for an automaton
  grammar::InputMode input = grammar::InputMode::words;
  /// From the cache, these are empty.
  std::shared_ptr<const driver::Reading> reading;
  describe::Compilation compilation;
};

Loaded load_reading(std::shared_ptr<const driver::Reading> reading);

/// Loads the file `options.name`. A load from the cache gives the warnings that the first load did.
Loaded load_cached(const LoadOptions& options);

/// Those two compile only the first start symbol. This adds the others, which the cache does not keep.
Language with_all_starts(const Loaded& loaded, const LoadOptions& options);

}  // namespace adjoin::jit
