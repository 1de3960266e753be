"""What it costs to parse from Python, and what it gains over NLTK."""
from contenders import Command, Contender, Parsing
from rows import BENCH, ROOT, Bench, Pair, Row, Work

SHORT_SENTENCES = 1000


def python(bench: Bench, engine: str, work: Work, name: str) -> Contender:
    command: Command = ["env", f"PYTHONPATH={bench.build}/python", bench.cached("Python3_EXECUTABLE"), "-B",
                        BENCH / "python_worker.py", engine, work.grammar, work.sentences]
    return Parsing(name, command, work.counts if engine.startswith(("count", "threads")) else work.verdicts())


def short_sentence(bench: Bench) -> Pair:
    """With a thousand sentences, each millisecond of a pass is a microsecond for one."""
    work = bench.work("short", ROOT / "grammars/english.adj", [("1", "the dog saw a man")] * SHORT_SENTENCES)
    return python(bench, "count", work, "Python"), bench.engine("count", work, "C++")


def threads(bench: Bench) -> Pair:
    """Each of two threads gets ten copies of the corpus. The sentences follow one another in the same order
    on both sides, since one that has just been parsed is parsed faster."""
    work = bench.real("atis", copies=20)
    return python(bench, "threads-2", work, "2 threads"), python(bench, "threads-1", work, "1 thread")


def against_nltk(bench: Bench) -> Pair:
    """Of its left-corner parsers, this one was the fastest on ATIS."""
    work = bench.real("atis")
    return (python(bench, "tree", work, "Python"),
            python(bench, "IncrementalLeftCornerChartParser", work, "NLTK"))


PYTHON_ROWS = [
    Row("python-short", short_sentence, seconds_more=5e-6 * SHORT_SENTENCES),
    Row("python-threads", threads, faster=1.8),
    Row("python-nltk", against_nltk, faster=500),
]
