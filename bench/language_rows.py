"""Lua and Python from text to tree, against their own compilers and tree-sitter."""
import functools
import pathlib
import subprocess
import sys
import tarfile
from typing import Callable

from contenders import BenchError, Command, Contender, Parsing
from rows import BENCH, ROOT, Bench, Pair, Row

HERE = BENCH / "languages"
TREE_SITTER = {"lua": "@tree-sitter-grammars/tree-sitter-lua@0.2.0", "python": "tree-sitter-python@0.20.4"}
MOST_FILES = 200


class Corpus:
    """An even sample of the files that the language's own compiler accepts, and programs to read it."""

    def __init__(self, bench: Bench, language: str) -> None:
        self.bench, self.language, self.folder = bench, language, bench.scratch / language
        oracle: Command = [sys.executable, ROOT / "tests/languages/oracle.py"]
        found = subprocess.check_output([*oracle, "files", language], text=True).splitlines()
        if not found:
            raise BenchError(f"this machine has no corpus of {language}")
        sample = found[::len(found) // MOST_FILES + 1]
        verdicts = subprocess.check_output([*oracle, "judge", language], input="\n".join(sample), text=True)
        self.paths = [path for path, verdict in zip(sample, verdicts.split()) if verdict == "1"]
        subprocess.check_call([bench.build / "bin/adjoin", "generate", ROOT / f"grammars/{language}.adj",
                               "--quiet", "--name", "subject", "-o", self.folder])
        self.object, self.runtime = self.folder / "subject.o", bench.build / "runtime/libadjoin_runtime.a"
        self.compile(["-c", self.folder / "subject.cpp"], self.object)

    def compile(self, words: Command, output: pathlib.Path) -> pathlib.Path:
        if not output.exists():
            subprocess.check_call([self.bench.cached("CMAKE_CXX_COMPILER"), "-std=c++20", "-O2", f"-I{ROOT}",
                                   f"-I{ROOT}/runtime/include", f"-I{self.folder}", *words, "-o", output])
        return output

    def serving(self, name: str, command: Command, paths: list[str]) -> Contender:
        listed = self.folder / f"{len(paths)}.txt"
        listed.write_text("".join(path + "\n" for path in paths))
        return Parsing(name, [*command, listed], ["1"] * len(paths))

    def ours(self, worker: str, paths: list[str]) -> Contender:
        words: Command = [HERE / f"{worker}.cpp", self.object, self.runtime]
        return self.serving(worker, [self.compile(words, self.folder / worker)], paths)

    def with_tree_sitter(self, worker: str, more: Command = ()) -> pathlib.Path:
        package = subprocess.check_output(["npm", "pack", "--silent", TREE_SITTER[self.language]],
                                          cwd=self.folder, text=True).strip()
        with tarfile.open(self.folder / package) as archive:
            archive.extractall(self.folder)
        source = self.folder / "package/src"
        subprocess.check_call(["cc", "-O2", "-c", f"-I{source}", source / "parser.c", source / "scanner.c"],
                              cwd=self.folder)
        return self.compile([HERE / f"{worker}.cpp", f"-DLANGUAGE=tree_sitter_{self.language}", *more,
                             self.folder / "parser.o", self.folder / "scanner.o", "-ltree-sitter"],
                            self.folder / worker)


@functools.cache
def corpus_in(build: pathlib.Path, scratch: pathlib.Path, language: str) -> Corpus:
    return Corpus(Bench(build, scratch), language)


def own_compiler(corpus: Corpus) -> Pair:
    command: Command = ["lua5.4", HERE / "compile.lua"]
    if corpus.language == "python":
        command = [sys.executable, HERE / "ast_parse.py"]
    name = "luac" if corpus.language == "lua" else "ast.parse"
    return corpus.ours("trees", corpus.paths), corpus.serving(name, command, corpus.paths)


def tree_sitter(corpus: Corpus) -> Pair:
    """Files in which it finds an error are left out, since it would spend time on recovery."""
    program = corpus.with_tree_sitter("tree_sitter")
    command = corpus.serving("", [program], corpus.paths).command
    trial = subprocess.check_output(command, input="\n", text=True)
    clean = [path for path, answer in zip(corpus.paths, trial.split()[2:]) if answer == "1"]
    return corpus.ours("trees", clean), corpus.serving("t-sitter", [program], clean)


def visit(corpus: Corpus) -> Pair:
    return corpus.ours("visit", corpus.paths), corpus.ours("trees", corpus.paths)


def on(language: str, make: Callable[[Corpus], Pair]) -> Callable[[Bench], Pair]:
    return lambda bench: make(corpus_in(bench.build, bench.scratch, language))


LANGUAGE_ROWS = [
    Row("lua-luac", on("lua", own_compiler), faster=3),
    Row("lua-tree-sitter", on("lua", tree_sitter), faster=10),
    Row("lua-visit", on("lua", visit), within=1),
    Row("python-ast", on("python", own_compiler), faster=20),
    Row("python-tree-sitter", on("python", tree_sitter), faster=10),
    Row("python-visit", on("python", visit), within=1),
]
