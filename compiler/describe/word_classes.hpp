// The automaton that tells the class of an unknown word.
#pragma once

#include <adjoin/detail/word_classes.hpp>

#include "compiler/grammar/grammar.hpp"

namespace adjoin::describe {

/// Throws GrammarError for mistakes in the patterns.
detail::WordClasses build_word_classes(const std::vector<grammar::WordClass>& classes);

}  // namespace adjoin::describe
