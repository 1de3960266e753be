"""A Language goes to other processes, where its files may be missing."""
import functools
import importlib
import multiprocessing
import pathlib
import pickle
import tempfile
import unittest

import adjoin

SENTENCES = ["a " * length for length in range(1, 7)]
COUNTS = [1, 1, 2, 5, 14, 42]


def count(language: adjoin.Language, sentence: str) -> float:
    return language.parse(sentence).count


def without_files() -> adjoin.Language:
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "words.adj").write_text('W -> "a";')
        pathlib.Path(folder, "g.adj").write_text('cfg g; Other -> "b" S; S -> S S | W; include "words.adj";')
        return adjoin.load_file(pathlib.Path(folder, "g.adj"), start="S")


class Processes(unittest.TestCase):
    language = without_files()

    def test_a_process_compiles_each_language_once(self) -> None:
        copy = pickle.loads(pickle.dumps(self.language))
        self.assertEqual(count(copy, "a a a"), 2)
        self.assertIs(pickle.loads(pickle.dumps(copy)), copy)

    def test_errors_pickle(self) -> None:
        with self.assertRaises(adjoin.GrammarError) as caught:
            adjoin.load("cfg g; S -> T;")
        copy = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual(copy.diagnostics, caught.exception.diagnostics)
        self.assertEqual(pickle.loads(pickle.dumps(adjoin.LimitError("late", "time"))).limit, "time")

    def test_multiprocessing(self) -> None:
        for method in ("fork", "spawn"):
            with self.subTest(method), multiprocessing.get_context(method).Pool(2) as pool:
                self.assertEqual(pool.map(functools.partial(count, self.language), SENTENCES), COUNTS)

    def test_with_a_dask_cluster(self) -> None:
        try:
            distributed = importlib.import_module("distributed")
        except ImportError:
            self.skipTest("the package python3-distributed is not installed")
        cluster = distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_port=0,
            dashboard_address="127.0.0.1:0", worker_dashboard_address="127.0.0.1:0")
        with cluster, distributed.Client(cluster) as client:
            counts = client.gather(client.map(functools.partial(count, self.language), SENTENCES))
        self.assertEqual(counts, COUNTS)


if __name__ == "__main__":
    unittest.main()
