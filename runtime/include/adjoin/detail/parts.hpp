// The parts of the runtime that only some grammars need. The rest reaches them through a Program alone, so a
// linker keeps only those that generated code names. runtime/parts.txt lists the files of the larger ones.
#pragma once

#include <memory>
#include <string_view>

namespace adjoin::detail {

class Engine;
class PatternRunner;
class ResultData;
class Spacing;
class TreeSource;
class Unification;
struct Budget;
struct Description;
struct LanguageData;
struct Layout;
struct Lexed;
struct LexerTables;

/// Whether the kernels of an LR parser that builds trees can do all that the tree or the error of a sequence
/// of tokens takes.
bool fits_one_stack(const Layout& layout, const Description& description);

std::unique_ptr<Engine> make_one_stack_engine(const LanguageData& language);
std::unique_ptr<Engine> make_lr_engine(const LanguageData& language);
std::unique_ptr<Engine> make_chart_engine(const LanguageData& language);
/// Runs both, where the LR table has the last word.
std::unique_ptr<Engine> make_filtered_engine(std::unique_ptr<Engine> table, std::unique_ptr<Engine> chart);
std::shared_ptr<TreeSource> make_forest_trees(std::shared_ptr<ResultData> result);
const Unification& unification();
std::unique_ptr<Spacing> make_spacing(const Layout& layout, std::string_view text, Lexed& out);
std::unique_ptr<PatternRunner> make_pattern_runner(const LexerTables& tables, std::string_view text,
                                                   Budget& budget);

struct Parts {
  decltype(&make_one_stack_engine) one_stack = nullptr;
  decltype(&make_lr_engine) lr = nullptr;
  decltype(&make_chart_engine) chart = nullptr;
  decltype(&make_filtered_engine) filter = nullptr;
  decltype(&make_forest_trees) forest_trees = nullptr;
  decltype(&unification) features = nullptr;
  decltype(&make_spacing) spacing = nullptr;
  decltype(&make_pattern_runner) patterns = nullptr;
};

}  // namespace adjoin::detail
