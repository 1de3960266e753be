"""Rows on weights: a plain CKY as the peer, and what values cost beside recognition."""
import json
import math
import pathlib
import random
import subprocess

from contenders import Command, Contender, Parsing
from rows import BENCH, ROOT, Bench, Pair, Row, data


def worker(bench: Bench, mode: str, grammar: pathlib.Path, sentences: pathlib.Path,
           answers: list[str]) -> Contender:
    command: Command = [bench.build / "bin/bench_value_worker", mode, grammar, sentences]
    return Parsing(mode, command, answers)


def treebank(bench: Bench, mode: str, grammar: str, part: str) -> Contender:
    lines = data(f"treebank/{grammar}.{part}.tsv").read_text(encoding="utf-8").splitlines()
    answers = [f"{float(line.split()[0 if mode.endswith('best') else 1]):.5f}" for line in lines]
    return worker(bench, mode, data(f"treebank/{grammar}.adj"), data(f"treebank/{part}.txt"), answers)


def treebank_rows(grammar: str, part: str) -> list[Row]:
    def row(ours: str, peer: str, faster: float = 0, within: float = 0) -> Row:
        return Row(f"{grammar}-{part}-{ours}",
                   lambda bench: (treebank(bench, ours, grammar, part), treebank(bench, peer, grammar, part)),
                   faster=faster, within=within, no_more_memory=bool(faster))
    return [row("best", "cky-best", faster=5), row("total", "cky-total", faster=4),
            row("50-best", "best", within=1.2), row("expected", "total", within=3)]


def against_recognition(bench: Bench, grammar: pathlib.Path, sentence: str, log_weight: float) -> Pair:
    sentences = bench.scratch / f"{grammar.stem}.txt"
    sentences.write_text(sentence + "\n", encoding="utf-8")
    return (worker(bench, "best", grammar, sentences, [f"{log_weight:.5f}"]),
            worker(bench, "recognize", grammar, sentences, ["1"]))


def dense(bench: Bench) -> Pair:
    """The best trees have one `before` and 19 `around`."""
    best = math.log(0.5) + math.log(0.3) + 19 * math.log(0.15)
    return against_recognition(bench, BENCH / "grammars/weighted_dense.adj", "a " * 40, best)


def rna(bench: Bench) -> Pair:
    """The answer is that of the forest."""
    grammar = ROOT / "grammars/rna.adj"
    bases = "".join(random.Random(1).choices("ACGU", k=80))
    reply = subprocess.check_output([bench.build / "bin/adjoin", "parse", grammar, "--text", bases, "--show",
                                     "tree-weight", "--format", "json", "--no-values"])
    return against_recognition(bench, grammar, bases, json.loads(reply)["log_weights"][0])


def eisner(bench: Bench) -> Pair:
    """Each line is a seed for the arcs of 100 words. The answer is the heads, which both must find alike."""
    seeds = bench.scratch / "seeds.txt"
    seeds.write_text("1\n2\n3\n", encoding="utf-8")
    worker_path = bench.build / "bin/bench_eisner_worker"
    schema = ROOT / "examples/schemata/eisner.schema"
    answers = subprocess.check_output([worker_path, "loop", schema, seeds], input="\n", text=True).split()[2:]
    return (Parsing("schema", [worker_path, "schema", schema, seeds], answers),
            Parsing("loop", [worker_path, "loop", schema, seeds], answers))


VALUE_ROWS = [row for grammar in ("plain", "v2h2") for part in ("short", "long")
              for row in treebank_rows(grammar, part)] + [
    Row("dense-best", dense, within=30),
    Row("rna-best", rna, within=2.5),
    Row("eisner", eisner, within=1.5),
]
