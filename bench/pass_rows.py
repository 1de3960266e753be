"""Rows on the one pass from text to tree: local ambiguity, weights, recovery and streams."""
import json
import pathlib
import random
from typing import Any, Callable

from contenders import Contender, Parsing
from long_rows import bison, json_files, json_text, write
from rows import ROOT, Bench, Pair, Row, data


def side(bench: Bench, name: str, mode: str, grammar: pathlib.Path, text: str, answer: int) -> Contender:
    files = write(bench, f"pass-{mode}-{name}", [(str(answer), text)], answer)
    return Parsing(name, [bench.build / "bin/bench_pass_worker", mode, grammar, files.listing], files.answers,
                   tokens=files.tokens)


def c99_tree(bench: Bench) -> Pair:
    text = data("c/program.tokens").read_text(encoding="utf-8")
    return (side(bench, "tree", "ids", data("c/c99_ambiguous.cfg"), text, len(text.split())),
            bison(bench, "tree", json_files(bench, "tree")))


def one_in_a_million(rules: str) -> Callable[[Bench], Pair]:
    """JSON's tokens, of which the last but one is `odd`; against a grammar where that is like any other."""
    def make(bench: Bench) -> Pair:
        words = ["[", *data("json/million.tokens").read_text(encoding="utf-8").split(), ",", "odd", "]"]

        def with_rules(name: str, more: str) -> Contender:
            grammar = bench.scratch / f"{name}.adj"
            grammar.write_text(JSON_RULES + more, encoding="utf-8")
            return side(bench, name, "ids", grammar, " ".join(words), len(words))
        return with_rules("one", rules), with_rules("none", 'Value -> "odd";')
    return make


JSON_RULES = """cfg json;
Value -> Object | Array | "str" | "num" | "true" | "false" | "null";
Object -> "{" (Member ("," Member)*)? "}";
Member -> "str" ":" Value;
Array -> "[" (Value ("," Value)*)? "]";
"""


def indented_json(size: int) -> str:
    chance = random.Random(1)

    def value(depth: int) -> Any:
        kind = chance.random()
        if depth > 4 or kind < 0.45:
            return chance.choice([chance.randrange(10 ** 5), f"name{chance.randrange(1000)}", True,
                                  "some text"])
        if kind < 0.65:
            return [value(depth + 1) for _ in range(chance.randint(0, 5))]
        return {f"key{i}": value(depth + 1) for i in range(chance.randint(1, 6))}
    tenth = [value(1) for _ in range(100)]
    return json.dumps(tenth * round(size / len(json.dumps(tenth, indent=2))), indent=2)


def abnf_growth(bench: Bench) -> Pair:
    """RFC 8259 allows white space on both sides of each bracket, so nearly every line is ambiguous."""
    small = indented_json(10 ** 6)
    large = "[" + ",".join([small[1:-2]] * 10) + "\n]"
    grammar = data("abnf/json.abnf")
    return (side(bench, "10 MB", "count", grammar, large, len(large)),
            side(bench, "1 MB", "count", grammar, small, len(small)))


def ten_megabytes() -> str:
    half = json_text(data("json/million.tokens").read_text(encoding="utf-8").split())
    return f"[{half},{half}]"


def recovery(errors: int) -> Callable[[Bench], Pair]:
    def make(bench: Bench) -> Pair:
        text = ten_megabytes()
        place = text.index(",\n", len(text) // 2)
        broken = text[:place] + text[place + errors:]
        grammar = ROOT / "grammars/json.adj"
        return (side(bench, "recovering", "recover", grammar, broken, errors),
                side(bench, "clean", "tree", grammar, text, 0))
    return make


def recovery_growth(make_text: Callable[[int], str], errors: int = 2) -> Callable[[Bench], Pair]:
    """The worker counts errors up to 2. Text of which nothing parses is one error."""
    grammar = ROOT / "grammars/json.adj"
    return lambda bench: (side(bench, "10 times", "recover", grammar, make_text(10), errors),
                          side(bench, "once", "recover", grammar, make_text(1), errors))


def random_bytes(times: int) -> str:
    chance = random.Random(1)
    return "".join(chr(chance.randrange(256)) for _ in range(20_000 * times))


def stream(bench: Bench) -> Pair:
    grammar = bench.scratch / "items.adj"
    grammar.write_text('cfg items; File -> Item*; Item -> "name" "=" "number" ";";', encoding="utf-8")
    return (side(bench, "100 million", "stream", grammar, str(10 ** 8), 10 ** 8),
            side(bench, "10 million", "stream", grammar, str(10 ** 7), 10 ** 7))


PASS_ROWS = [
    Row("c99-tree", c99_tree, within=25, by_token=True),
    Row("one-ambiguity", one_in_a_million('Value -> "odd" | Odd; Odd -> "odd";'), within=1.3,
        memory_too=True),
    Row("one-weight", one_in_a_million('Value -> "odd" @0.5;'), within=1.3, memory_too=True),
    Row("abnf-growth", abnf_growth, within=10, memory_too=True),
    Row("recover-valid", recovery(0), within=1.03),
    Row("recover-one", recovery(1), within=1.2),
    Row("recover-lines", recovery_growth(lambda n: "[" + '{"a": [1, 2, 3], "b" 4},\n' * 2000 * n + "0]"),
        within=15),
    Row("recover-bytes", recovery_growth(random_bytes, errors=1), within=15),
    Row("stream", stream, within=15),
]
