"""NLTK's grammars in, and its trees out."""
import unittest

import nltk  # type: ignore

import adjoin

FEATURES = r"""
% start S
S[SEM=<?n(?v)>, WORDS=(?a + ?b)] -> NP[AGR=?g, SEM=?n, WORDS=?a] VP[AGR=?g, SEM=?v, WORDS=?b]
VP[AGR=?g, SEM=?v, WORDS=?b] -> V[AGR=?g, SEM=?v, WORDS=?b, ARGS=[[+FIN], 1]] GAP/NP
GAP/NP ->
NP[AGR=(1)[NUM=pl], SAME->(1), SEM=<\P.all x.(dog(x) -> P(x))>, WORDS=('all dogs', {b, a})] -> "dogs'"
NP[AGR=[NUM=sg], SEM=<\P.P(kim)>, WORDS=(/)] -> 'Kim'
V[AGR=[NUM=pl], SEM=<\x.bark(x)>, WORDS=None, ARGS=[[], True]] -> 'bark'
"""


class FromNltk(unittest.TestCase):
    def test_a_cfg_gives_the_same_trees(self) -> None:
        grammar = nltk.CFG.fromstring("S -> S S | 'a' | \"it's\" Missing | Empty 'b'\nEmpty ->")
        words = ["a", "b", "a"]
        ours = [tree.to_nltk() for tree in adjoin.load(grammar).parse(words).trees()]
        self.assertCountEqual(ours, nltk.ChartParser(grammar).parse(words))

    def test_a_pcfg_of_a_treebank_gives_the_same_best_tree(self) -> None:
        trees = ["""(S (NP (PRP$ his) (NN \\)) (, ,) (`` ") ('' '`))""", "(S (NP (NP (PRP$ his)) (NN \\)))"]
        rules = [rule for text in trees for rule in nltk.Tree.fromstring(text).productions()]
        grammar = nltk.induce_pcfg(nltk.Nonterminal("S"), rules)
        words = nltk.Tree.fromstring(trees[0]).leaves()
        ours = adjoin.load(grammar).parse(words).tree()
        theirs = next(nltk.ViterbiParser(grammar).parse(words))
        self.assertEqual(ours.to_nltk(), nltk.Tree.convert(theirs))
        self.assertAlmostEqual(ours.weight, theirs.prob())

    def test_a_feature_grammar_gives_the_same_meaning(self) -> None:
        grammar = nltk.grammar.FeatureGrammar.fromstring(FEATURES)
        language = adjoin.load(grammar)
        self.assertFalse(language.recognize("Kim bark"))
        ours = language.parse("dogs' bark").tree().features
        [theirs] = nltk.FeatureChartParser(grammar).parse(["dogs'", "bark"])
        self.assertEqual(nltk.sem.Expression.fromstring(ours["SEM"]), theirs.label()["SEM"])
        self.assertEqual(ours["WORDS"], str(theirs.label()["WORDS"]))


if __name__ == "__main__":
    unittest.main()
