// A compiled kernel before it is linked: plain data, which can be saved.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include <adjoin/detail/program.hpp>

#include "compiler/jit/load.hpp"

namespace adjoin::jit {

struct Image {
  struct Table {
    ADJOIN_FIELD(std::string, name);
    ADJOIN_FIELD(detail::Bytes, bytes);
  };
  struct EntryPoint {
    ADJOIN_FIELD(std::string, field);  // of detail::EntryPoints
    ADJOIN_FIELD(std::string, symbol);
  };

  ADJOIN_FIELD(std::string, object);  // relocatable machine code
  ADJOIN_FIELD(std::vector<EntryPoint>, entry_points);
  ADJOIN_FIELD(std::vector<Table>, tables);
  ADJOIN_FIELD(detail::Layout, layout);
};

Image compile_image(const kernel::Module& kernel, Effort effort);
std::shared_ptr<const detail::Program> link(Image image);

/// LLVM's version, and the processor with its features: all that an image's code depends on.
std::string describe_host();
std::uint64_t hash_bytes(std::string_view bytes);

}  // namespace adjoin::jit
