#include "compiler/read/foreign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compiler/read/cursor.hpp"
#include "compiler/read/read.hpp"

namespace adjoin::read {

void refuse_foreign_format(const std::shared_ptr<const support::Source>& source,
                           support::Diagnostics& diagnostics) {
  static const std::map<std::string, std::string_view> formats = {
      {".lark", "a Lark grammar"},     {".gbnf", "a GBNF grammar"},
      {".mg", "a metagrammar"},        {".l", "a flex lexer"},
      {".ll", "a flex lexer"},         {".lex", "a flex lexer"},
      {".flex", "a flex lexer"},       {".g", "an ANTLR 3 grammar"},
      {".jj", "a JavaCC grammar"},     {".ebnf", "an EBNF grammar"},
      {".bnf", "a BNF grammar"},       {".peg", "a PEG"},
      {".pegjs", "a Peggy grammar"},   {".peggy", "a Peggy grammar"},
      {".pest", "a pest grammar"},     {".ne", "a nearley grammar"},
      {".mly", "a Menhir grammar"},    {".lalrpop", "a LALRPOP grammar"},
      {".js", "a JavaScript program"}, {".tokens", "a list of ANTLR's tokens"}};
  const std::string& name = source->name;
  const std::string extension = to_lower(name.substr(std::min(name.rfind('.'), name.size())));
  const auto format = formats.find(extension);
  const std::string kind = kind_word(source->text);
  if (format == formats.end() || kind == "cfg" || kind == "tag" || kind == "tig" || kind == "lig") return;
  std::string hint =
      "it reads `.adj`, ANTLR 4 (`.g4`), yacc (`.y`), ABNF, and the formats of NLTK, XMG (`.xml`) and XTAG";
  if (extension == ".mg") hint = "compile it with XMG, and give the `.xml` file that this makes";
  if (format->second == "a flex lexer")
    hint = "give the `.y` file, and pass this lexer's tokens to its parser";
  diagnostics.error({source}, fmt::format("this is {}, which Adjoin does not read", format->second), hint);
  diagnostics.throw_if_errors();
}

}  // namespace adjoin::read
