// The sets that Unicode names, from ICU.
#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <memory>

#include "compiler/lexer/characters.hpp"

namespace adjoin::lexer {
namespace {

void add_value_names(UProperty property, int value, std::vector<std::string>& names) {
  for (const UPropertyNameChoice form : {U_LONG_PROPERTY_NAME, U_SHORT_PROPERTY_NAME}) {
    if (const char* name = u_getPropertyValueName(property, value, form)) names.emplace_back(name);
  }
}

}  // namespace

std::optional<Characters> find_property(std::string_view name) {
  const std::u16string whole(name.begin(), name.end());
  const std::u16string property = whole.substr(0, whole.find('='));
  const std::u16string value = whole.substr(std::min(property.size() + 1, whole.size()));
  const std::unique_ptr<USet, void (*)(USet*)> set(uset_openEmpty(), uset_close);
  UErrorCode status = U_ZERO_ERROR;
  uset_applyPropertyAlias(set.get(), property.c_str(), -1, value.c_str(), -1, &status);
  if (U_FAILURE(status) != 0) return std::nullopt;
  std::vector<Range> ranges;
  for (int item = 0; item < uset_getItemCount(set.get()); ++item) {
    UChar32 first = 0;
    UChar32 last = 0;
    // The strings of a property of emoji come after the ranges.
    if (uset_getItem(set.get(), item, &first, &last, nullptr, 0, &status) != 0) break;
    ranges.push_back({static_cast<char32_t>(first), static_cast<char32_t>(last)});
  }
  return characters(std::move(ranges));
}

std::vector<std::string> property_names() {
  std::vector<std::string> names{"Any", "ASCII"};
  for (const unsigned group : {U_GC_L_MASK, U_GC_LC_MASK, U_GC_M_MASK, U_GC_N_MASK, U_GC_P_MASK, U_GC_S_MASK,
                               U_GC_Z_MASK, U_GC_C_MASK})
    add_value_names(UCHAR_GENERAL_CATEGORY_MASK, static_cast<int>(group), names);
  for (const UProperty property : {UCHAR_GENERAL_CATEGORY, UCHAR_SCRIPT}) {
    for (int value = 0; value <= u_getIntPropertyMaxValue(property); ++value)
      add_value_names(property, value, names);
  }
  for (int property = UCHAR_BINARY_START; property < UCHAR_BINARY_LIMIT; ++property) {
    if (const char* name = u_getPropertyName(static_cast<UProperty>(property), U_LONG_PROPERTY_NAME))
      names.emplace_back(name);
  }
  return names;
}

}  // namespace adjoin::lexer
