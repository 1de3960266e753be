"""PostgreSQL's grammar and the statements of its tests, against Bison."""
import functools
import pathlib
import re
import subprocess
from typing import Callable

from contenders import Contender, Loading, WholeCommand
from long_rows import bison, ours, write
from rows import ROOT, Bench, Pair, Row, data

REAL_STATEMENTS = 12417  # the lines after these are random
SYMBOL = r"'.'|[\w.]+"


def with_tree_actions(text: str) -> tuple[str, dict[str, str]]:
    """The same grammar with actions that build the tree, and the token that each word is there.

    A token is named for its number in Bison, so the peer needs no table of words.
    """
    head, rules = re.sub(r"\{\}|<\w+>", "", text).split("%%")[:2]
    lists = re.findall(r"^%(token|left|right|nonassoc)\b((?:'.'|[^%])*)", head, re.MULTILINE)
    tokens = [symbol for _, members in lists for symbol in re.findall(SYMBOL, members)]
    tokens += re.findall("'.'", rules)
    names = {token: f"T{number}" for number, token in enumerate(dict.fromkeys(tokens), 3)}
    lines = ['%code {\n#include "bench/bison/peer.hpp"\n}', "%define api.token.raw", "%expect 0"]
    lines += [f"%token {name}" for name in names.values()]
    lines += [f"%{kind} {' '.join(names[symbol] for symbol in re.findall(SYMBOL, members))}"
              for kind, members in lists if kind != "token"]
    lines.append("%%")
    words = re.findall(rf"{SYMBOL}|%prec|[:|;]", rules.replace("%empty", ""))
    renamed = " ".join(names.get(word, word) for word in words)
    for label, (left, body) in enumerate(re.findall(r"(\S+) :(.*?)(?= \S+ :|$)", renamed), 1000):
        for alternative in body.replace(";", "").split("|"):
            length = len(alternative.split("%prec")[0].split())
            children = "".join(f", ${child + 1}" for child in range(length))
            macro = "NODE" if length else "EMPTY"
            lines.append(f"{left}: {alternative} {{ {macro}($$, Symbol({label}){children}); }};")
    return "\n".join(lines) + "\n", {token.strip("'"): name for token, name in names.items()}


def statements() -> list[str]:
    lines = data("yacc/postgresql.tsv").read_text(encoding="utf-8").splitlines()[:REAL_STATEMENTS]
    return [text for digest, text in (line.split("\t") for line in lines) if digest != "-"]


def trees(separator: str) -> Callable[[Bench], Pair]:
    """Each line is one input. The peer's count of nodes and tokens is the answer that both must give."""
    def make(bench: Bench) -> Pair:
        text, names = with_tree_actions(data("yacc/postgresql.y").read_text(encoding="utf-8"))
        grammar = bench.scratch / "postgresql-trees.y"
        grammar.write_text(text, encoding="utf-8")
        lines = statements()
        numbered = [" ".join(names[word] for word in line.split()) for line in lines]
        files = write(bench, "sql-peer", [("", separator.join(numbered))], 0)
        peer = bison(bench, "numbered tree", files, grammar)
        peer.expected = subprocess.check_output(peer.command, input="\n", text=True).split()[2:]
        files = write(bench, "sql", [(peer.expected[0], separator.join(lines))], 0)
        return ours(bench, "tree", data("yacc/postgresql.y"), files), peer
    return make


def without_actions(bench: Bench) -> pathlib.Path:
    text = with_tree_actions(data("yacc/postgresql.y").read_text(encoding="utf-8"))[0]
    grammar = bench.scratch / "postgresql-bare.y"
    grammar.write_text(re.sub(r"\{ (NODE|EMPTY).*\}", "", text), encoding="utf-8")
    return grammar


def load(bench: Bench) -> Pair:
    files = write(bench, "sql-load", [("1", statements()[0])], 0)
    worker = ours(bench, "ids", data("yacc/postgresql.y"), files)
    return (Loading("load", worker.command, worker.expected),
            WholeCommand("Bison", ["bison", "-o", bench.scratch / "bare.cpp", without_actions(bench)], []))


class ObjectFile(Contender):
    """The size of what the command, a C++ compiler, makes."""
    unit = "kB"

    @functools.cached_property
    def size(self) -> int:
        subprocess.check_call(self.command)
        return pathlib.Path(self.command[-1]).stat().st_size

    def measure(self) -> float:
        return self.size / 1e6


def objects(bench: Bench) -> Pair:
    def compiled(name: str, source: pathlib.Path) -> Contender:
        flags = ["-std=c++20", "-O2", f"-I{ROOT}", f"-I{ROOT}/runtime/include", "-c"]
        compiler = bench.cached("CMAKE_CXX_COMPILER")
        return ObjectFile(name, [compiler, *flags, source, "-o", source.with_suffix(".o")], [])
    subprocess.check_call([bench.build / "bin/adjoin", "generate", data("yacc/postgresql.y"), "--quiet",
                           "-o", bench.scratch])
    subprocess.check_call(["bison", "-o", bench.scratch / "bare.cpp", without_actions(bench)])
    return (compiled("object", bench.scratch / "postgresql.cpp"),
            compiled("Bison", bench.scratch / "bare.cpp"))


SQL_ROWS = [
    Row("sql-statements", trees("\n"), faster=1.2),
    Row("sql-script", trees(" "), faster=1.2),
    Row("sql-load", load, within=1),
    Row("sql-object", objects, within=2),
]
