// The constant arrays of a generated file.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "compiler/kernel/builder.hpp"

namespace adjoin::emit {

/// Defines each array once, however many fields and kernels read it.
class Constants {
 public:
  /// Defines a kernel's table under its own name.
  void define(const kernel::Table& table);
  /// The name of an array with the bytes of `table`. If there is none yet, it is defined, and named after it.
  std::string share(kernel::Table table);
  std::string define(const std::string& wish, std::string_view type, std::size_t count,
                     const std::function<std::string(std::size_t)>& element);
  /// One array of characters.
  std::string define(const std::string& wish, const detail::Strings& strings);

  /// Later code reaches the arrays that were defined since the last call by this prefix.
  void qualify(const std::string& scope);

  /// The definitions since the last call.
  std::string take_text() { return std::exchange(text_, {}); }

 private:
  using Contents = std::pair<std::uint32_t, std::string>;  // the size of an element, and the bytes
  static Contents contents_of(const kernel::Table& table);

  std::string text_;
  kernel::Names names_;
  std::map<Contents, std::string> defined_;
};

}  // namespace adjoin::emit
