#include "compiler/grammar/supertags.hpp"

#include <algorithm>

#include "compiler/grammar/lexicon.hpp"

namespace adjoin::grammar {

Grammar with_supertags(Grammar grammar) {
  Lexicon& lexicon = grammar.lexicon;
  const std::size_t words = grammar.terminals.size();
  const auto add = [&](const std::string& name, std::vector<TreeId> trees) {
    std::erase_if(trees, [&](TreeId tree) { return anchors(grammar.trees[tree]).size() != 1; });
    if (trees.empty()) return;
    const auto lemma = static_cast<LemmaId>(lexicon.lemmas.size());
    lexicon.forms.push_back({static_cast<TerminalId>(grammar.terminals.size()), lemma});
    lexicon.entries.push_back({.lemma = lemma, .trees = std::move(trees)});
    lexicon.lemmas.push_back(supertag_terminal(name));
    grammar.terminals.push_back({supertag_terminal(name)});
  };
  for (const Family& family : lexicon.families) add(family.name, family.trees);
  for (TreeId tree = 0; tree < grammar.trees.size(); ++tree) add(grammar.trees[tree].name, {tree});
  if (grammar.terminals.size() == words || grammar.input != InputMode::words)
    support::fail("supertags need a `tag` or `tig` over words whose trees have anchors",
                  "write an anchor as in `(N<>)`");
  return grammar;
}

}  // namespace adjoin::grammar
