// One reader for each format. Each fills the builder and reports there; `Builder::finish` is left to the
// caller.
#pragma once

#include <memory>

#include "compiler/read/builder.hpp"

namespace adjoin::read {

using SourcePointer = std::shared_ptr<const support::Source>;

void read_adj(const SourcePointer& source, Builder& builder);
/// `.cfg` and `.pcfg`.
void read_nltk(const SourcePointer& source, Builder& builder);
/// `.fcfg`.
void read_nltk_features(const SourcePointer& source, Builder& builder);
/// XMG's `.xml`, with the lexicon files of `builder.options`.
void read_xmg(const SourcePointer& source, Builder& builder);
/// XTAG's `.gram`, with the files that it names.
void read_xtag(const SourcePointer& source, Builder& builder);
void read_abnf(const SourcePointer& source, Builder& builder);
/// `.g4`, with the files that it imports and its lexer grammar.
void read_antlr(const SourcePointer& source, Builder& builder);
void read_yacc(const SourcePointer& source, Builder& builder);

}  // namespace adjoin::read
