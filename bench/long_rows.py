"""Rows on long inputs: Bison and flex as peers, and growth with the length."""
import dataclasses
import pathlib
import random
import subprocess
from typing import Callable

from contenders import Contender, Parsing
from rows import BENCH, ROOT, Bench, Pair, Row, data

Labelled = list[tuple[str, str]]


@dataclasses.dataclass
class Files:
    """Inputs, each in a file that `listing` names."""
    listing: pathlib.Path
    answers: list[str]
    tokens: int


def write(bench: Bench, name: str, labelled: Labelled, tokens: int) -> Files:
    paths = [bench.scratch / f"{name}-{number}.txt" for number in range(len(labelled))]
    for path, (_, text) in zip(paths, labelled):
        path.write_text(text, encoding="utf-8")
    listing = bench.scratch / f"{name}.list"
    listing.write_text("".join(f"{path}\n" for path in paths), encoding="utf-8")
    return Files(listing, [answer for answer, _ in labelled], tokens)


def ours(bench: Bench, mode: str, grammar: pathlib.Path, files: Files, name: str = "") -> Contender:
    command: list[str | pathlib.Path] = [
        "prlimit", f"--stack={2**20}", bench.build / "bin/bench_long_worker", mode, grammar, files.listing]
    return Parsing(name or mode, command, files.answers, tokens=files.tokens)


def bison(bench: Bench, mode: str, files: Files, grammar: pathlib.Path = BENCH / "bison/json.y") -> Contender:
    folder = bench.scratch / f"bison-{mode.replace(' ', '-')}"
    if not folder.exists():
        folder.mkdir()
        sources = [BENCH / "bison/worker.cpp", folder / "parser.cpp"]
        subprocess.check_call(["bison", "-d", "-o", sources[1], grammar])
        if mode == "text":
            sources.append(folder / "lexer.cpp")
            subprocess.check_call(["flex", "-o", sources[2], BENCH / "bison/json.l"])
        macros = [f"-D{word}" for word in mode.upper().split()]
        subprocess.check_call([bench.cached("CMAKE_CXX_COMPILER"), "-std=c++20", "-O2", *macros,
                               f"-I{ROOT}", f"-I{folder}", *sources, "-o", folder / "worker"])
    return Parsing("flex+Bison" if mode == "text" else "Bison", [folder / "worker", files.listing],
                   files.answers, tokens=files.tokens)


def json_nodes(words: list[str]) -> int:
    """Of the tree under the token grammar, tokens included."""
    members = words.count(":")
    containers = words.count("{") + words.count("[")
    values = sum(word.isalpha() for word in words) - members + containers
    elements = values - members - 1
    return len(words) + values + containers + 2 * members + elements


def json_text(words: list[str]) -> str:
    """Gives the tokens spellings of mixed lengths, with some escapes, UTF-8 and line ends."""
    chance = random.Random(1)
    pieces = ["id", "name", "user", "created_at", "a", "value", "the ", "http:\\/\\/", "2024", "é",
              "\\n", "index"]

    def spell(word: str) -> str:
        if word == "str":
            return '"' + "".join(chance.choices(pieces, k=chance.choice([1, 1, 1, 2, 2, 3, 12]))) + '"'
        if word == "num":
            return str(chance.randrange(10 ** chance.randint(1, 6))) + chance.choice(["", "", ".25", "e-3"])
        return word + (chance.choice([" ", " ", "\n    "]) if word == "," else " " if word == ":" else "")
    return "".join(map(spell, words))


def json_files(bench: Bench, mode: str) -> Files:
    words = data("json/million.tokens").read_text(encoding="utf-8").split()
    answer = f"{json_nodes(words)}/{len(words)}" if mode == "tree" else "1"
    spell = json_text if mode == "text" else " ".join
    labelled = [(answer, spell(words)), ("0", spell(["[", "num", ",", "]"]))]
    return write(bench, f"json-{mode}", labelled, len(words))


def json(mode: str) -> Callable[[Bench], Pair]:
    def make(bench: Bench) -> Pair:
        files = json_files(bench, mode)
        grammar = ROOT / "grammars/json.adj" if mode == "text" else data("json/tokens.cfg")
        return ours(bench, mode, grammar, files), bison(bench, mode, files)
    return make


def c99(bench: Bench) -> Pair:
    return c99_against_json(bench, data("c/program.tokens").read_text(encoding="utf-8"))


def random_c99(bench: Bench) -> Pair:
    """A parser gains from what its input repeats, and here little does."""
    units = subprocess.check_output([bench.build / "bin/adjoin", "sample", data("c/c99_ambiguous.cfg"), "-q",
                                     "--length", "200", "--count", "3000", "--seed", "1"], text=True)
    return c99_against_json(bench, units)


def c99_against_json(bench: Bench, text: str) -> Pair:
    files = write(bench, "c99", [("1", text), ("0", "INT ) ;")], len(text.split()))
    peer = bison(bench, "ids", json_files(bench, "ids"))
    return ours(bench, "ids", data("c/c99_ambiguous.cfg"), files), peer


def growth(name: str, sentence: Callable[[int], tuple[int, str]]) -> Row:
    """`sentence` gives, for a length, the number of inner nodes and the text."""
    def side(bench: Bench, length: int) -> Contender:
        nodes, text = sentence(length)
        files = write(bench, f"{name}{length}", [(f"1/{nodes}", text)], length)
        return ours(bench, "all", BENCH / "grammars" / f"{name}.adj", files, f"{length:,}")
    return Row(f"{name}-growth", lambda bench: (side(bench, 1000000), side(bench, 100000)), within=15,
               memory_too=True)


LONG_ROWS = [
    Row("json-ids", json("ids"), faster=1.5),
    Row("json-tree", json("tree"), faster=1, bytes_a_token=48),
    Row("json-text", json("text"), faster=1),
    Row("c99-token", c99, within=5, by_token=True),
    Row("c99-random", random_c99, within=5, by_token=True),
    growth("left", lambda n: (n, "x " * n)),
    growth("right", lambda n: (n, "x " * n)),
    growth("unsettled", lambda n: (n, "x " * (n - 1) + "y")),
    growth("nested", lambda n: (n // 2 + 1, "[ " * (n // 2) + "] " * (n // 2))),
]
