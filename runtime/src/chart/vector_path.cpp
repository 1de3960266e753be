#include <cstdlib>
#include <string_view>

#include <adjoin/detail/generated.hpp>

namespace adjoin::detail {

VectorPath vector_path() {
#if ADJOIN_VECTOR_PATHS
  const char* const setting = std::getenv("ADJOIN_VECTORS");
  const std::string_view widest = setting == nullptr ? "" : setting;
  __builtin_cpu_init();  // this may run before the constructor that would do it
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  if (!avx2 || widest == "plain") return VectorPath::plain;
  return __builtin_cpu_supports("avx512f") && widest != "avx2" ? VectorPath::avx512 : VectorPath::avx2;
#else
  return VectorPath::plain;
#endif
}

}  // namespace adjoin::detail
