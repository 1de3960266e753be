#include "compiler/read/read.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "compiler/read/cursor.hpp"
#include "compiler/read/foreign.hpp"
#include "compiler/read/formats.hpp"
#include "compiler/support/files.hpp"

namespace adjoin::read {
namespace {

using Reader = void (*)(const SourcePointer&, Builder&);

Reader reader_for(const std::string& path) {
  static const std::map<std::string, Reader> readers = {
      {".cfg", read_nltk}, {".pcfg", read_nltk}, {".fcfg", read_nltk_features},
      {".xml", read_xmg},  {".gram", read_xtag}, {".abnf", read_abnf},
      {".y", read_yacc},   {".yy", read_yacc},   {".g4", read_antlr}};
  const auto found = readers.find(to_lower(path.substr(std::min(path.rfind('.'), path.size()))));
  return found == readers.end() ? read_adj : found->second;
}

grammar::Grammar read_with(Builder& builder, const SourcePointer& source) {
  builder.grammar.name = stem(source->name);
  const Reader reader = reader_for(source->name);
  if (reader != read_xmg && (builder.options.lemmas || builder.options.morphology)) {
    builder.diagnostics.error({},
                              "only an XMG grammar, in an `.xml` file, takes files of lemmas and morphology");
  }
  if (reader != read_abnf && !builder.options.with.empty())
    builder.diagnostics.error({}, "only an ABNF grammar takes more files of rules",
                              "an `.adj` file can `include` them");
  if (reader == read_adj) refuse_foreign_format(source, builder.diagnostics);
  reader(source, builder);
  return builder.finish();
}

}  // namespace

grammar::Grammar read_file(const std::string& path, const Options& options,
                           support::Diagnostics& diagnostics) {
  Builder builder(options, diagnostics);
  return read_with(builder, builder.load(path));
}

grammar::Grammar read_text(std::string_view text, const std::string& name, const Options& options,
                           support::Diagnostics& diagnostics) {
  Builder builder(options, diagnostics);
  return read_with(builder, support::make_source(std::string(text), name, diagnostics));
}

grammar::Grammar read_text(std::string_view text) {
  support::Diagnostics diagnostics;
  return read_text(text, "<grammar>", {}, diagnostics);
}

std::string kind_word(std::string_view text) {
  const Iterator last = text.data() + text.size();
  Iterator first = skip_blanks(text.data(), last);
  Word word;
  return first != last && *first != '`' && scan_name(first, last, word) ? word.text : "";
}

std::string kind_word_of_file(const std::string& path) {
  std::error_code unknown;
  if (reader_for(path) != read_adj || !std::filesystem::is_regular_file(path, unknown)) return "";
  support::Diagnostics ignored;
  return kind_word(support::load_source(path, ignored)->text);
}

}  // namespace adjoin::read
