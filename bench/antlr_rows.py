"""From text to tree, against the Java that ANTLR generates, once that is warm.

ANTLR_JAR names the complete jar of ANTLR 4.13.2, and `java` and `javac` must be on the PATH.
"""
import dataclasses
import json
import os
import pathlib
import statistics
import subprocess
from typing import Callable

from contenders import Contender, Parsing
from rows import BENCH, Bench, NoData, Pair, Row, data

LANGUAGES = ["css3", "vhdl/vhdl", "modelica", "turtle", "edn", "sql/tsql", "objc", "html"]
# A heap that grows during the runs makes some of them several times slower.
JAVA = ["java", "-Xss64m", "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"]


def generate_java(jar: str, source: pathlib.Path, classes: pathlib.Path) -> None:
    """A lexer grammar comes first, since the parser needs its tokens."""
    for grammar in sorted(source.glob("*.g4"), key=lambda path: not path.stem.endswith("Lexer")):
        subprocess.check_call(["java", "-jar", jar, "-no-listener", "-encoding", "UTF-8", "-o", classes,
                               "-lib", classes, grammar.name], cwd=source, stderr=subprocess.DEVNULL)
    subprocess.check_call(["javac", "-nowarn", "-encoding", "UTF-8", "-cp", jar, "-d", classes,
                           BENCH / "antlr/Worker.java", *classes.glob("*.java")])


def both_sides(bench: Bench, name: str) -> Pair:
    source = data("antlr") / name
    jar = os.environ.get("ANTLR_JAR")
    if not jar:
        raise NoData("ANTLR_JAR")
    cases = [json.loads(line) for line in data("antlr/cases.jsonl").read_text(encoding="utf-8").splitlines()]
    cases = [case for case in cases if case["folder"] == name]
    classes = bench.scratch / "antlr" / name
    if not (classes / "Worker.class").exists():
        classes.mkdir(parents=True, exist_ok=True)
        generate_java(jar, source, classes)
    files = classes / "files"
    files.write_text("".join(f"{source / case['file']}\n" for case in cases), encoding="utf-8")
    grammar, start, accepted = source / cases[0]["grammar"], cases[0]["start"], ["1"] * len(cases)
    lexer, parser = (next(classes.glob(f"*{part}.java")).stem for part in ("Lexer", "Parser"))
    return (Parsing("trees", [bench.build / "bin/bench_antlr_worker", grammar, start, files], accepted),
            Parsing("ANTLR", [*JAVA, "-cp", f"{jar}:{classes}", "Worker", lexer, parser, start, files],
                    accepted))


@dataclasses.dataclass
class GeometricMean(Contender):
    parts: list[Contender] = dataclasses.field(default_factory=list)

    def measure(self) -> float:
        seconds = statistics.geometric_mean(part.measure() for part in self.parts)
        self.peak_kb = max(part.peak_kb for part in self.parts)
        return seconds

    def close(self) -> None:
        for part in self.parts:
            part.close()


def language(name: str) -> Callable[[Bench], Pair]:
    return lambda bench: both_sides(bench, name)


def mean(bench: Bench) -> Pair:
    ours, theirs = zip(*(both_sides(bench, name) for name in LANGUAGES))
    return (GeometricMean("trees", [], [], parts=list(ours)),
            GeometricMean("ANTLR", [], [], parts=list(theirs)))


ANTLR_ROWS = [*(Row(f"antlr-{name.split('/')[-1]}", language(name), faster=1) for name in LANGUAGES),
              Row("antlr-mean", mean, faster=8)]
