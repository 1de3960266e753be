"""Options, diagnostics and limits."""
import unittest

import adjoin
from samples import ENGLISH, PAIRS, ROOT, SLOW


class Loading(unittest.TestCase):
    def test_errors_and_warnings_have_places(self) -> None:
        with self.assertRaises(adjoin.GrammarError) as caught:
            adjoin.load("cfg g;\nS -> Missing;", name="mine.adj")
        [error] = caught.exception.diagnostics
        self.assertEqual((error.severity, error.file, error.line, error.column), ("error", "mine.adj", 2, 6))
        self.assertEqual(str(error), str(caught.exception))
        self.assertEqual([each.line for each in adjoin.load(PAIRS + '\nLost -> "b";').warnings], [2])
        self.assertRaisesRegex(adjoin.GrammarError, "missing.adj", adjoin.load_file, "missing.adj")

    def test_options(self) -> None:
        self.assertTrue(adjoin.load("n = 1*DIGIT", format="abnf").recognize("42"))
        self.assertTrue(adjoin.load_file(ENGLISH, start="NP", ignore_features=True).recognize("a dogs"))
        own = adjoin.load(PAIRS, schema=ROOT / "examples/schemata/left-corner.schema")
        self.assertEqual(own.parse("a a a").count, 2)
        self.assertRaisesRegex(TypeError, "strat", adjoin.load, PAIRS, strat="cyk")
        self.assertRaisesRegex(ValueError, "timeout", adjoin.load, PAIRS, timeout=-1)
        self.assertRaisesRegex(TypeError, "load_file", adjoin.load, ENGLISH)

    def test_a_resolver_is_asked_for_other_files(self) -> None:
        text = 'cfg g; S -> W; include "sub/../words.adj";'
        self.assertTrue(adjoin.load(text, resolver={"words.adj": 'W -> "a";'}.get).recognize("a"))
        self.assertRaisesRegex(adjoin.GrammarError, "words.adj", adjoin.load, text, resolver={}.get)
        self.assertRaises(KeyError, adjoin.load, text, resolver={}.__getitem__)
        self.assertRaisesRegex(adjoin.GrammarError, "turned off", adjoin.load, text, includes=False)
        self.assertRaisesRegex(adjoin.GrammarError, "1:16: error: cannot read `/dev/null`: only a regular",
                               adjoin.load, 'cfg g; include "/dev/null";')

    def test_limits(self) -> None:
        with self.assertRaises(adjoin.LimitError) as caught:
            adjoin.load(PAIRS, load_timeout=1e-9)
        self.assertEqual(caught.exception.limit, "time")
        language = adjoin.load(SLOW, max_memory=1_000_000)
        with self.assertRaises(adjoin.LimitError) as caught:
            language.parse("a " * 500)
        self.assertEqual(caught.exception.limit, "memory")
        self.assertTrue(language.recognize("a a a"))


if __name__ == "__main__":
    unittest.main()
