"""Results, trees and errors."""
import gc
import itertools
import math
import unittest
import xml.etree.ElementTree

import adjoin
from samples import ENGLISH, PAIRS, ROOT, TELESCOPE


class Parsing(unittest.TestCase):
    english = adjoin.load_file(ENGLISH)
    pairs = adjoin.load(PAIRS)

    def test_counts_are_integers_of_any_size(self) -> None:
        self.assertEqual(self.pairs.parse(["a"] * 60).count, math.comb(118, 59) // 60)
        self.assertEqual(self.pairs.parse("b").count, 0)
        self.assertEqual(adjoin.load('cfg g; S -> S | "a";').parse("a").count, math.inf)
        doubling = adjoin.load('cfg g; S -> W*; W -> x: "a" | y: "a";')
        self.assertTrue(doubling.parse("a " * 15_000).count == 2 ** 15_000)

    def test_trees_are_lazy_and_outlive_their_language(self) -> None:
        trees = adjoin.load('cfg g; S -> S | "a";').parse("a").trees()
        gc.collect()
        self.assertEqual([str(tree) for tree in itertools.islice(trees, 2)], ["(S a)", "(S (S a))"])
        self.assertEqual(list(self.pairs.parse("b").trees()), [])

    def test_a_tree_is_the_sequence_of_its_children(self) -> None:
        tree = self.english.parse("they\nbark").tree()
        self.assertEqual((tree.label, len(tree), tree.span, tree.text), ("S", 2, (0, 2), "they\nbark"))
        self.assertEqual([child.label for child in tree], ["NP", "VP"])
        self.assertEqual(tree[-1][0][0].token, adjoin.Token("bark", "bark", 5, 2, 1))
        self.assertEqual(tree.to_list(), ["S", ["NP", "they"], ["VP", ["V", "bark"]]])
        self.assertEqual(tree.leaves(), ["they", "bark"])
        self.assertEqual(tree[0].features, {"agr": {"num": "pl"}, "case": "nom"})
        assert tree.derivation
        self.assertEqual((tree.derivation[0].operation, tree.derivation[0].address), ("substitution", (1,)))
        self.assertRaises(IndexError, lambda: tree[2])

    def test_a_deep_tree_converts(self) -> None:
        tree = adjoin.load('cfg g; S -> "a" S | ;').parse("a " * 50_000).tree()
        self.assertEqual(len(tree.leaves()), 50_000)
        self.assertEqual(tree.to_list()[2][2][1], "a")
        self.assertIsNone(tree._repr_svg_())

    def test_a_tree_draws_itself(self) -> None:
        picture = xml.etree.ElementTree.fromstring(self.english.parse(TELESCOPE).tree()._repr_svg_() or "")
        self.assertIn("telescope", [element.text for element in picture.iter()])

    def test_weights_put_the_best_tree_first(self) -> None:
        result = adjoin.load('cfg g; S -> low: "a" @0.25 | high: "a" @0.5;').parse("a")
        self.assertEqual([(tree.alternative, tree.weight) for tree in result.trees()],
                         [("high", 0.5), ("low", 0.25)])
        self.assertAlmostEqual(result.total_weight, 0.75)

    def test_fields(self) -> None:
        tree = adjoin.load('cfg g; S -> name="f" args+=A* end="."?; A -> "x";').parse("f x x").tree()
        self.assertEqual(str(tree.field("name")), "f")
        self.assertEqual([child.span for child in tree.fields("args")], [(1, 2), (2, 3)])
        self.assertIsNone(tree.field("end"))
        self.assertRaises(ValueError, tree.field, "nmae")

    def test_weighted_input_and_posteriors(self) -> None:
        language = adjoin.load('cfg g; S -> N V | V N; N -> "n"; V -> "v";')
        self.assertEqual(language.terminals, ["n", "v"])
        result = language.parse_weighted([{"n": 0.25, "v": 0.75}, [0.5, 0.5]], words=["fish", "swim"])
        self.assertEqual(str(result.tree()), "(S (V fish) (N swim))")
        spans = result.posteriors()
        self.assertAlmostEqual(spans[(spans["label"] == "N") & (spans["start"] == 0)]["posterior"][0], 0.25)
        lattice = language.parse_lattice([(0, 1, "n", 0.5), (1, 2, None, 0.5), (2, 3, "v"), (1, 3, "n")])
        self.assertAlmostEqual(lattice.tree().weight, 0.25)
        self.assertRaisesRegex(ValueError, "log=True", language.parse_weighted, [{"n": -1}])

    def test_errors(self) -> None:
        result = self.english.parse(["the", "dog", "miaows"])
        assert result.error
        self.assertFalse(result)
        self.assertEqual((result.error.token, result.error.found), (2, "miaows"))
        self.assertTrue(result.error.unknown_word)
        self.assertIn("barks", result.error.expected)
        self.assertRaisesRegex(ValueError, "miaows", result.tree)
        clashing = self.english.parse("the dogs barks").error
        assert clashing and clashing.clash
        self.assertEqual(clashing.clash.values, [["pl"], ["sg"]])
        self.assertIsNone(self.english.parse("they bark").error)

    def test_recovery(self) -> None:
        language = adjoin.load('cfg g; P -> S*; S -> "x" "=" "1" ";";')
        text = "x = 1 x = 1 ; x = 1 ; x = 1 ; x = = 1 ;"
        result = language.parse(text, recover=True)
        self.assertEqual((result.accepted, [error.token for error in result.errors]), (False, [3, 17]))
        self.assertIn("(<missing> ;)", str(result.tree()))
        self.assertEqual(len(language.parse(text).errors), 1)

    def test_inputs(self) -> None:
        spaced = adjoin.load('cfg g; S -> "New York" "é";')
        self.assertTrue(spaced.recognize(["New York", "é"]))
        self.assertFalse(self.pairs.recognize(["a a"]))
        self.assertFalse(self.pairs.recognize("\udcff"))
        self.assertTrue(adjoin.load_file(ROOT / "grammars/json.adj").recognize(b'{"a": [1]}'))
        self.assertRaises(TypeError, self.pairs.parse, 3)
        self.assertRaises(TypeError, self.pairs.parse, [3])

    def test_completion(self) -> None:
        self.assertEqual(self.pairs.complete("a"), adjoin.Completion(True, True, ["a"]))
        self.assertFalse(self.pairs.complete(["b"]).viable)

    def test_the_forest_has_every_derivation(self) -> None:
        nodes = self.pairs.parse("a a a a a").forest()

        def count(index: int) -> int:
            ways = nodes[index].alternatives
            return sum(math.prod(map(count, way.children)) for way in ways) if ways else 1
        self.assertEqual(count(0), 14)

    def test_ambiguities_and_fragments(self) -> None:
        [ambiguity] = self.pairs.parse("a a a").ambiguities()
        self.assertEqual(sorted(reading[0].parts[0] for reading in ambiguity.readings), [(0, 1), (0, 2)])
        self.assertEqual([fragment.text for fragment in self.pairs.fragments("a a b a")], ["a a", "b", "a"])


if __name__ == "__main__":
    unittest.main()
