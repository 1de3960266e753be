"""Holds Adjoin against ANTLR itself, on seeded random parsers and lexers.

usage: against_antlr.py ADJOIN [GRAMMARS]

ANTLR_JAR names the complete jar of ANTLR 4.13.2. Without it, or without `java`, the status is 77.
"""
import json
import os
import pathlib
import random
import shutil
import subprocess
import sys
import tempfile
from typing import Callable

# The text of a piece of a grammar, and a way to draw a string that it may match, up to some depth.
Piece = tuple[str, Callable[[int], str]]
LETTERS = "abcd"


class Maker:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.rules: dict[str, list[Piece]] = {}

    def draw(self, name: str, depth: int) -> str:
        """The last alternative of each rule is one that ends soon."""
        choices = self.rules[name]
        return "" if depth < -3 else (self.random.choice(choices) if depth > 0 else choices[-1])[1](depth - 1)

    def call(self, name: str) -> Piece:
        return name, lambda depth: self.draw(name, depth)

    def letter(self) -> Piece:
        letter = self.random.choice(LETTERS)
        form = self.random.choice([f"'{letter}'"] * 10 + [".", f"~'{letter}'"])
        return form, lambda _: letter if form[0] == "'" else self.random.choice(LETTERS)

    @staticmethod
    def joined(pieces: list[Piece]) -> Piece:
        return " ".join(text for text, _ in pieces), lambda depth: "".join(draw(depth) for _, draw in pieces)

    def sequence(self, names: list[str], nesting: int) -> Piece:
        return self.joined([self.item(names, nesting) for _ in range(self.random.randint(1, 3))])

    def item(self, names: list[str], nesting: int) -> Piece:
        if nesting == 0 or self.random.random() < 0.55:
            is_call = names and self.random.random() < 0.5
            return self.call(self.random.choice(names)) if is_call else self.letter()
        choices = [self.sequence(names, nesting - 1) for _ in range(self.random.randint(1, 2))]
        sign = self.random.choice(["", "?", "?", "*", "+", "??", "*?", "+?"])
        counts = {"": [1], "?": [0, 1], "*": [0, 1, 2], "+": [1, 2]}[sign[:1]]
        return (f"({' | '.join(text for text, _ in choices)}){sign}", lambda depth: "".join(
            self.random.choice(choices)[1](depth) for _ in range(self.random.choice(counts))))

    def operator(self, name: str, names: list[str]) -> Piece:
        middle = [self.letter()] + [self.item(names, 1) for _ in range(self.random.random() < 0.3)]
        form = self.random.choice(["infix", "infix", "prefix", "postfix"])
        text, draw = self.joined([self.call(name)] * (form != "prefix") + middle +
                                 [self.call(name)] * (form != "postfix"))
        return "<assoc=right> " * (self.random.random() < 0.25) + text, draw

    def recursive(self, names: list[str], later: list[str]) -> Piece:
        """Only later rules come first, since ANTLR refuses left recursion through other rules."""
        if self.random.random() < 0.5:
            return self.sequence(later, 2)
        return self.joined([self.letter(), self.sequence(names, 1)])

    def parser(self) -> str:
        names = ["p", "q", "r"]
        for index, name in enumerate(names):
            operators = [self.operator(name, names) for _ in range(self.random.choice([0, 0, 2, 4]))]
            others = [self.recursive(names, names[index + 1:]) for _ in range(self.random.randint(0, 2))]
            self.rules[name] = self.random.sample(operators + others, len(operators + others))
            self.rules[name].append(self.sequence(names[index + 1:], 1))
        self.rules["s"] = [self.call("p")]
        return "s : p EOF;\n" + self.written(names) + "".join(f"{c.upper()} : '{c}';\n" for c in LETTERS)

    def lexer(self) -> str:
        names = ["P", "Q", "R"]
        for index, name in enumerate(names):
            self.rules[name] = [self.recursive(names, names[index + 1:]),
                                self.joined([self.letter(), self.sequence([], 1)])]
        self.rules["s"] = [self.joined([self.call(name) for name in self.random.choices(names, k=2)])
                           for _ in range(6)]
        return "s : (p | q | r | .)* EOF; p : P; q : Q; r : R;\n" + self.written(names) + "OTHER : .;\n"

    def written(self, names: list[str]) -> str:
        return "".join(f"{name} : {' | '.join(text for text, _ in self.rules[name])};\n" for name in names)


def write_case(seed: int, folder: pathlib.Path) -> pathlib.Path:
    maker = Maker(seed)
    path = folder / f"g{seed}.g4"
    path.write_text(f"grammar g{seed};\n" + (maker.lexer() if seed % 3 == 0 else maker.parser()))
    inputs = {maker.draw("s", 4)[:10] for _ in range(40)} - {""}
    pathlib.Path(f"{path}.txt").write_text("".join(f"{text}\n" for text in sorted(inputs)))
    return path


def compare(adjoin: str, path: pathlib.Path) -> tuple[int, int]:
    """The numbers of equal trees and of differences."""
    inputs, trees = (pathlib.Path(f"{path}{end}").read_text().splitlines() for end in (".txt", ".trees"))
    done = subprocess.run([adjoin, "parse", path, "--lines", "--format", "json", "--quiet", "--no-cache",
                           "--max-memory", "500M",
                           *(word for text in inputs for word in ("--text", text))],
                          capture_output=True, text=True, check=False)
    ours = [(json.loads(line)["trees"] or [None])[0] for line in done.stdout.splitlines()]
    theirs = [json.loads(tree) for tree in trees]
    if ours == theirs:
        return sum(tree is not None for tree in ours), 0
    wrong = [case for case in zip(inputs, theirs, ours) if case[1] != case[2]]
    print(path.read_text(), done.stderr, *min(wrong, key=lambda case: len(case[0]), default=()), sep="\n")
    return 0, 1


def main() -> int:
    jar = os.environ.get("ANTLR_JAR")
    if not jar or not shutil.which("java"):
        print("skipped: this needs ANTLR_JAR and java")
        return 77
    with tempfile.TemporaryDirectory() as scratch:
        paths = [write_case(seed, pathlib.Path(scratch)) for seed in range(int((sys.argv + ["90"])[2]))]
        subprocess.run(["java", "-cp", jar, pathlib.Path(__file__).with_name("Reference.java"), *paths],
                       stderr=subprocess.DEVNULL, check=True)
        results = [compare(sys.argv[1], path) for path in paths if pathlib.Path(f"{path}.trees").exists()]
    equal, different = (sum(column) for column in zip(*results))
    print(f"{len(results)} grammars, {equal} equal trees, {different} grammars that differ")
    return int(different > 0 or equal == 0)


if __name__ == "__main__":
    sys.exit(main())
