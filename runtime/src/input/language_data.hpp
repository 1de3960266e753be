// What the copies of a Language share.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include <adjoin/detail/network_index.hpp>
#include <adjoin/language.hpp>

#include "terminal_classes.hpp"
#include "vocabulary.hpp"

namespace adjoin::detail {

struct LanguageData {
  LanguageData(std::shared_ptr<const Program> kernel, std::shared_ptr<const Description> tables)
      : program(std::move(kernel)),
        description(std::move(tables)),
        vocabulary(*description),
        network(*description) {}

  std::shared_ptr<const Program> program;
  std::shared_ptr<const Description> description;
  Vocabulary vocabulary;
  NetworkIndex network;

  mutable std::mutex mutex;
  mutable std::optional<TerminalClasses> classes;  // see `terminal_classes`
};

}  // namespace adjoin::detail
