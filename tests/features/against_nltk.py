"""Compares `adjoin parse` with NLTK on seeded sentences of each grammar in a folder.

usage: against_nltk.py FOLDER SENTENCES, with `adjoin` on the PATH. Each grammar is also written as `.adj`
and read back. Prints each difference and a summary. Where the root has a meaning, that is compared too.
"""
import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import nltk  # type: ignore

Sentence = tuple[str, ...]
LONGEST = 9


def category(symbol: Any) -> str:
    return str(symbol.get(nltk.featstruct.TYPE) if isinstance(symbol, dict) else symbol)


def sentences_of(grammar: Any, wanted: int, chance: random.Random) -> list[Sentence]:
    """Sentences of the skeleton, and some with a word dropped or two swapped."""
    rules: dict[str, list[Any]] = {}
    for production in grammar.productions():
        rules.setdefault(category(production.lhs()), []).append(production.rhs())
    found: set[Sentence] = set()
    for _ in range(20 * wanted):
        words: list[str] = []
        pending = [grammar.start()]
        while pending and len(words) + len(pending) <= LONGEST:
            symbol = pending.pop()
            if isinstance(symbol, str):
                words += symbol.split()
            elif category(symbol) in rules:
                pending += reversed(chance.choice(rules[category(symbol)]))
        if pending or not words or len(found) >= wanted:
            continue
        found.add(tuple(words))
        if chance.randrange(4) == 0:
            at = chance.randrange(len(words))
            words[at:at + 2] = words[at:at + 2][::-1][:chance.randint(1, 2)]
            found.add(tuple(words))
    return sorted(found)


def plain(tree: Any) -> Any:
    return tree if isinstance(tree, str) else [category(tree.label()), *map(plain, tree)]


def read_back(term: str) -> Any:
    """None where an individual is applied as a function, which some of NLTK's grammars come to."""
    try:
        return nltk.sem.Expression.fromstring(term)
    except nltk.sem.logic.LogicalExpressionException:
        return None


def same_value(ours: Any, theirs: Any) -> bool:
    """Only terms, tuples and sets count. NLTK makes up names for `@x`, so those with one are passed over."""
    if isinstance(theirs, dict):
        return all(same_value((ours or {}).get(str(name)), value) for name, value in theirs.items())
    if "@" in str(ours) or not isinstance(theirs, (nltk.sem.Expression, tuple, frozenset)):
        return True
    if isinstance(theirs, nltk.sem.Expression):
        return bool(read_back(ours) == read_back(str(theirs)) or read_back(ours) == theirs)
    return bool(ours == str(theirs))


def differences(grammar: Any, suffix: str, words: Sentence, ours: Any) -> list[str]:
    try:
        grammar.check_coverage(words)
    except ValueError:
        return ["an unknown word is accepted"] if ours["accepted"] else []
    parser = {".cfg": nltk.ChartParser, ".pcfg": nltk.InsideChartParser, ".fcfg": nltk.FeatureChartParser}
    trees = list(parser[suffix](grammar).parse(words))
    if ours["count"] != str(len(trees)):
        return [f"the count is {ours['count']}, and NLTK's {len(trees)}"]
    if sorted(map(json.dumps, ours["trees"])) != sorted(json.dumps(plain(tree)) for tree in trees):
        return ["the trees differ"]
    if suffix == ".fcfg":
        return [f"no tree has the meaning {tree.label()}" for tree in trees
                if not any(same_value(root[1], tree.label()) for root in ours["features"])]
    if suffix != ".pcfg" or not trees:
        return []
    weights = {json.dumps(plain(tree)): tree.prob() for tree in trees}
    best = next(nltk.ViterbiParser(grammar).parse(words))
    pairs = [("the best tree", weights[json.dumps(ours["trees"][0])], best.prob()),
             ("the total", ours["total_weight"], sum(weights.values()))]
    pairs += [("a weight", weight, weights[json.dumps(tree)])
              for tree, weight in zip(ours["trees"], ours["weights"])]
    return [f"{what}: {mine}, and NLTK's {theirs}" for what, mine, theirs in pairs
            if not math.isclose(mine, theirs, rel_tol=1e-9)]


def parse(path: Path, sentences: list[Sentence]) -> list[Any]:
    output = subprocess.run(
        ["adjoin", "parse", path, "-q", "--show=count,tree,weight,features", "--max-trees=all",
         "--format=json"],
        input="".join(" ".join(words) + "\n" for words in sentences),
        stdout=subprocess.PIPE, encoding="utf-8", check=False).stdout
    return [json.loads(line) for line in output.splitlines()]


def parse_rewritten(path: Path, sentences: list[Sentence]) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "copy.adj")
        copy.write_bytes(subprocess.check_output(["adjoin", "transform", path, "-q", "--to", "adj"]))
        return parse(copy, sentences)


def compare(path: Path, wanted: int) -> bool:
    reader = {".cfg": nltk.CFG, ".pcfg": nltk.PCFG, ".fcfg": nltk.grammar.FeatureGrammar}[path.suffix]
    try:
        grammar = reader.fromstring(path.read_text(encoding="utf-8"))
    except ValueError:
        print(f"{path.name}: NLTK's default logic cannot read it")
        return subprocess.call(["adjoin", "check", "-q", path], stdout=subprocess.DEVNULL) == 0
    sentences = sentences_of(grammar, wanted, random.Random(1))
    results = parse(path, sentences)
    faults = [f"{' '.join(words)}: {fault}" for words, ours in zip(sentences, results, strict=True)
              for fault in differences(grammar, path.suffix, words, ours)]
    rewritten = parse_rewritten(path, sentences)
    faults += [f"{' '.join(words)}: as .adj, the count is {again['count']}"
               for words, ours, again in zip(sentences, results, rewritten, strict=True)
               if again["count"] != ours["count"]]
    accepted = sum(ours["accepted"] for ours in results)
    print(f"{path.name}: {len(sentences)} sentences, {accepted} accepted, {len(faults)} differ", *faults,
          sep="\n  ")
    has_phrases = any(not isinstance(symbol, str) for rule in grammar.productions() for symbol in rule.rhs())
    return (accepted > 0 or not has_phrases) and not faults


if __name__ == "__main__":
    verdicts = [compare(path, int(sys.argv[2])) for path in sorted(Path(sys.argv[1]).glob("*cfg"))]
    sys.exit(0 if verdicts and all(verdicts) else 1)
