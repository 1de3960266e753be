// The parts of the runtime that only some grammars need. The rest reaches them through a Program alone, so a
// linker keeps only those that generated code names. runtime/parts.txt lists their files.
#pragma once

#include <memory>

namespace adjoin::detail {

class Engine;
class Unification;
struct LanguageData;

std::unique_ptr<Engine> make_lr_engine(const LanguageData& language);
std::unique_ptr<Engine> make_chart_engine(const LanguageData& language);
const Unification& unification();

struct Parts {
  decltype(&make_lr_engine) lr = nullptr;
  decltype(&make_chart_engine) chart = nullptr;
  decltype(&unification) features = nullptr;
};

}  // namespace adjoin::detail
