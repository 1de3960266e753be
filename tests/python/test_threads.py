"""Other threads run during a parse, and Ctrl-C stops one."""
import concurrent.futures
import math
import os
import signal
import threading
import unittest

import adjoin
from samples import PAIRS, SLOW


class Threads(unittest.TestCase):
    def test_threads_share_a_language_and_a_result(self) -> None:
        language = adjoin.load(PAIRS)
        shared = language.parse("a " * 7)
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            counts = list(pool.map(lambda n: language.parse("a " * (n + 1)).count, range(40)))
            listed = list(pool.map(lambda _: [str(tree) for tree in shared.trees()], range(8)))
        self.assertEqual(counts, [math.comb(2 * n, n) // (n + 1) for n in range(40)])
        self.assertEqual([len(set(trees)) for trees in listed], [132] * 8)

    def test_ctrl_c_stops_a_parse(self) -> None:
        """The signal comes from a thread of Python's, which can send it only if the GIL is free."""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        language = adjoin.load(SLOW, timeout=60)
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt) as caught:
            language.parse("a " * 1000)
        self.assertIsNone(caught.exception.__context__, "it ran until its limit")
        self.assertTrue(language.recognize("a a a"))


if __name__ == "__main__":
    unittest.main()
