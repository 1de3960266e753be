"""What is measured against what."""
import dataclasses
import os
import pathlib
import re
import subprocess
from typing import Callable

from contenders import Command, Contender, Loading, Parsing, WholeCommand

BENCH = pathlib.Path(__file__).resolve().parent
ROOT = BENCH.parent


class NoData(Exception):
    """ADJOIN_DATA is not set."""


def data(name: str) -> pathlib.Path:
    if not os.environ.get("ADJOIN_DATA"):
        raise NoData
    return pathlib.Path(os.environ["ADJOIN_DATA"]) / name


@dataclasses.dataclass
class Work:
    grammar: pathlib.Path
    sentences: pathlib.Path
    counts: list[str]  # of made-up sentences, only 0 or 1 for the verdict

    def verdicts(self) -> list[str]:
        return ["0" if count == "0" else "1" for count in self.counts]


@dataclasses.dataclass
class Bench:
    """Makes workloads and contenders, with their files in `scratch`."""
    build: pathlib.Path
    scratch: pathlib.Path

    def cached(self, variable: str) -> str:
        cache = (self.build / "CMakeCache.txt").read_text()
        return str(re.findall(rf"^{variable}:\w+=(.*)$", cache, re.MULTILINE)[0])

    def work(self, name: str, grammar: pathlib.Path, labelled: list[tuple[str, str]]) -> Work:
        sentences = self.scratch / f"{name}.txt"
        sentences.write_text("".join(text + "\n" for _, text in labelled), encoding="utf-8")
        return Work(grammar, sentences, [count for count, _ in labelled])

    def real(self, name: str, copies: int = 1) -> Work:
        grammar, table = f"nltk/{name}.cfg", f"nltk/{name}.tsv"
        if name == "xtag":
            grammar, table = "xtag/skeleton.adj", "xtag/sentences.tsv"
        lines = [line.partition("\t") for line in data(table).read_text(encoding="utf-8").splitlines()]
        return self.work(name, data(grammar), [(count, text) for count, _, text in lines] * copies)

    def dense(self, name: str, length: int) -> Work:
        labelled = [("1", "a " * length), ("0", "a b a")]
        return self.work(f"{name}{length}", BENCH / "grammars" / f"{name}.adj", labelled)

    def abcd(self, length: int) -> Work:
        labelled = [("1", "".join(f"{word} " * (length // 4) for word in "abcd")), ("0", "a b d c")]
        return self.work(f"abcd{length}", ROOT / "grammars/abcd_tag.adj", labelled)

    def engine(self, engine: str, work: Work, name: str = "", way: type[Parsing] = Parsing) -> Contender:
        command: Command = [self.build / "bin/bench_worker", engine, work.grammar, work.sentences]
        return way(name or engine, command, work.counts if engine == "count" else work.verdicts())

    def marpa(self, work: Work, way: type[Parsing] = Parsing) -> Contender:
        rules = work.sentences.with_suffix(".rules")
        rules.write_bytes(subprocess.check_output([self.build / "bin/bench_worker", "rules", work.grammar]))
        return way("Marpa", ["perl", BENCH / "marpa.pl", rules, work.sentences], work.verdicts())

    def generated(self, work: Work) -> Contender:
        folder = work.sentences.with_suffix("")
        subprocess.check_call([self.build / "bin/adjoin", "generate", work.grammar, "--quiet",
                               "--name", "subject", "-o", folder])
        subprocess.check_call([self.cached("CMAKE_CXX_COMPILER"), "-std=c++20", "-O2", f"-I{ROOT}",
                               f"-I{ROOT}/runtime/include", f"-I{folder}", BENCH / "generated_worker.cpp",
                               folder / "subject.cpp", self.build / "runtime/libadjoin_runtime.a",
                               "-o", folder / "worker"])
        return Parsing("generated", [folder / "worker", work.sentences], work.verdicts())

    def tool(self, name: str, words: Command, expected: list[str], cache: bool = False) -> Contender:
        """With `cache`, the run that is not counted fills it."""
        command: Command = [self.build / "bin/adjoin", "parse", "--quiet", *words]
        if cache:
            return WholeCommand(name, ["env", f"XDG_CACHE_HOME={self.scratch}", *command], expected)
        return WholeCommand(name, [*command, "--no-cache"], expected)


Pair = tuple[Contender, Contender]


@dataclasses.dataclass
class Row:
    """Ours is to be at least `faster` times as fast as the peer, or take at most `within` times its time."""
    name: str
    make: Callable[[Bench], Pair]
    faster: float = 0
    within: float = 0
    seconds_more: float = 0  # in place of a ratio: the most that ours may take longer
    memory_too: bool = False
    no_more_memory: bool = False  # than the peer
    by_token: bool = False  # the two have different inputs, so the ratio is that of one token
    bytes_a_token: float = 0  # the most that our parsing may take


def against(peer: str, work: Callable[[Bench], Work], ours: str = "recognize") -> Callable[[Bench], Pair]:
    def make(bench: Bench) -> Pair:
        task = work(bench)
        special: dict[str, Callable[[Work], Contender]] = {"marpa": bench.marpa, "generated": bench.generated}
        return bench.engine(ours, task), special[peer](task) if peer in special else bench.engine(peer, task)
    return make


def real(name: str) -> Callable[[Bench], Work]:
    return lambda bench: bench.real(name)


def dense(name: str, length: int) -> Callable[[Bench], Work]:
    return lambda bench: bench.dense(name, length)


def load(name: str) -> Callable[[Bench], Pair]:
    """Marpa has no TAG, so every load is set against its precomputation of CommandTalk."""
    return lambda bench: (bench.engine("recognize", bench.real(name), "load", Loading),
                          bench.marpa(bench.real("commandtalk"), Loading))


def growth(bench: Bench) -> Pair:
    return (bench.engine("recognize", bench.abcd(10000), "10,000"),
            bench.engine("recognize", bench.abcd(1000), "1,000"))


def first_tree(bench: Bench) -> Pair:
    tree = "(S (NP (D the) (N dog)) (VP (V saw) (NP (D a) (N man))))"
    return (bench.tool("parse", [ROOT / "grammars/english.adj", "--text", "the dog saw a man"], [tree]),
            WholeCommand("only LLVM", [bench.build / "bin/bench_load_llvm"], []))


def jobs(bench: Bench) -> Pair:
    work = bench.real("atis", copies=200)
    words: Command = [work.grammar, work.sentences, "--show", "count", "--jobs"]
    return (bench.tool("2 jobs", [*words, "2"], work.counts, cache=True),
            bench.tool("1 job", [*words, "1"], work.counts, cache=True))


def second_load(bench: Bench) -> Pair:
    grammar = data("xtag/release/english.gram")
    work = bench.work("release", grammar, [("1", "Srini bought a book")])
    words: Command = [grammar, work.sentences, "--show", "verdict"]
    return bench.tool("cached", words, ["accepted"], cache=True), bench.tool("first", words, ["accepted"])


def compile_time(name: str) -> Callable[[Bench], Pair]:
    """Against one slow file of Adjoin's, which is stricter than against the unit of its whole folder."""
    def make(bench: Bench) -> Pair:
        subprocess.check_call([bench.build / "bin/adjoin", "generate", bench.real(name).grammar, "--quiet",
                               "--name", "subject", "-o", bench.scratch])
        folders = [ROOT / "runtime/include", *ROOT.glob("compiler/**/include")]
        command: Command = [bench.cached("CMAKE_CXX_COMPILER"), "-std=c++20", "-O2", f"-I{ROOT}",
                            *(f"-I{folder}" for folder in folders), "-o", bench.scratch / "unit.o", "-c"]
        return (WholeCommand("generated", [*command, bench.scratch / "subject.cpp"], []),
                WholeCommand("own file", [*command, ROOT / "compiler/cli/arguments.cpp"], []))
    return make


ROWS = [
    Row("atis", against("marpa", real("atis")), faster=50),
    Row("atis-count", against("marpa", real("atis"), "count"), faster=20),
    Row("commandtalk", against("marpa", real("commandtalk")), faster=25),
    Row("load-commandtalk", load("commandtalk"), faster=5),
    Row("load-xtag", load("xtag"), within=2),
    Row("pairs-1000-plain", against("plain", dense("pairs", 1000)), faster=50),
    Row("pairs-1000", against("kernel", dense("pairs", 1000)), within=2),
    Row("pairs-4000", against("kernel", dense("pairs", 4000)), within=2),
    Row("dense-60-plain", against("plain", dense("dense", 60)), faster=50),
    Row("dense-60", against("kernel", dense("dense", 60)), within=3),
    Row("dense-120", against("kernel", dense("dense", 120)), within=3),
    Row("xtag", against("plain", real("xtag")), faster=50),
    Row("xtag-count", against("recognize", real("xtag"), "count"), within=4),
    Row("abcd-growth", growth, within=15, memory_too=True),
    Row("generated-atis", against("generated", real("atis")), within=1.1),
    Row("generated-pairs", against("generated", dense("pairs", 1000)), within=1.1),
    Row("generated-dense", against("generated", dense("dense", 60)), within=1.1),
    Row("first-tree", first_tree, within=3),
    Row("jobs", jobs, faster=1.8),
    Row("second-load", second_load, faster=10),
    Row("compile-commandtalk", compile_time("commandtalk"), within=1),
    Row("compile-xtag", compile_time("xtag"), within=1),
]
