"""NLTK's grammar objects as the text that NLTK itself would read. Its own `str` does not read back."""
from __future__ import annotations

import re
from typing import Any

from ._data import GrammarError

NAME = re.compile(r"[\w-]+")
SEQUENCES = {"FeatureValueTuple": "(,)", "FeatureValueConcat": "(+)", "FeatureValueSet": "{,}",
             "FeatureValueUnion": "{+}"}


def is_grammar(value: object) -> bool:
    return hasattr(value, "productions") and hasattr(value, "start")


def write_grammar(grammar: Any) -> tuple[str, str]:
    """The text, and its format."""
    if isinstance(grammar.start(), dict):
        lines = [f"%start {category(grammar.start())}", *map(feature_rule, grammar.productions())]
        return "\n".join(lines) + "\n", "fcfg"
    return plain_grammar(grammar), "adj"


def quoted(text: str, mark: str) -> str:
    """A string or a name of `.adj`."""
    return mark + re.sub(r'[\\"`\x00-\x20\x7f-\xa0]', lambda found: f"\\u{{{ord(found[0]):X}}}", text) + mark


def plain_symbol(symbol: Any) -> str:
    return quoted(str(symbol.symbol()), "`") if hasattr(symbol, "symbol") else quoted(str(symbol), '"')


def plain_grammar(grammar: Any) -> str:
    """As `.adj`, since the symbols of a treebank, like `,` and `PRP$`, have no spelling in NLTK's format."""
    weights: dict[tuple[Any, Any], list[float]] = {}
    lines = []
    for rule in grammar.productions():
        weight = float(rule.prob()) if hasattr(rule, "prob") else 1.0
        seen = weights.setdefault((rule.lhs(), rule.rhs()), [])
        if weight in seen or "" in rule.rhs():
            continue
        label = f"repeat{len(seen)}: " if seen else ""
        seen.append(weight)
        right = " ".join(map(plain_symbol, rule.rhs()))
        lines.append(f"{plain_symbol(rule.lhs())} -> {label}{right} @{weight!r};")
    defined = {rule.lhs() for rule in grammar.productions() if "" not in rule.rhs()}
    used = dict.fromkeys(symbol for rule in grammar.productions() for symbol in rule.rhs())
    lines += [f"symbol {plain_symbol(symbol)};" for symbol in used
              if hasattr(symbol, "symbol") and symbol not in defined]
    return f"cfg nltk;\nstart {plain_symbol(grammar.start())};\n" + "\n".join(lines) + "\n"


def feature_rule(rule: Any) -> str:
    right = [category(symbol) if isinstance(symbol, dict) else terminal(str(symbol)) for symbol in rule.rhs()]
    return f"{category(rule.lhs())} -> {' '.join(right)}"


def terminal(word: str) -> str:
    if "\n" in word or ("'" in word and '"' in word):
        raise GrammarError(f"a word of a feature grammar cannot hold a line break, or both quotes: {word!r}")
    return f'"{word}"' if "'" in word else f"'{word}'"


def category(structure: Any) -> str:
    features = {str(name): value for name, value in structure.items()}
    name = str(features.pop("*type*", ""))
    if not NAME.fullmatch(name):
        raise GrammarError(f"a category needs a name of letters, digits, `_` and `-`: {structure!r}")
    return name + write_features(features, {})


def write_features(features: dict[str, Any], tags: dict[int, int]) -> str:
    parts = []
    for name, value in features.items():
        if isinstance(value, bool):
            parts.append("-+"[value] + name)
        else:
            text = write_value(value, tags)
            parts.append(name + (text if text.startswith("->") else "=" + text))
    return f"[{', '.join(parts)}]"


def write_structure(value: Any, tags: dict[int, int]) -> str:
    if id(value) in tags:
        return f"->({tags[id(value)]})"
    tag = f"({tags.setdefault(id(value), len(tags) + 1)})"
    if isinstance(value, dict):
        return tag + write_features({str(name): each for name, each in value.items()}, tags)
    return tag + f"[{', '.join(write_value(each, tags) for each in value)}]"


def write_value(value: Any, tags: dict[int, int]) -> str:
    if isinstance(value, (dict, list)):
        return write_structure(value, tags)
    if isinstance(value, (tuple, frozenset)):
        marks = SEQUENCES.get(type(value).__name__, "(,)" if isinstance(value, tuple) else "{,}")
        parts = [write_value(each, tags) for each in value]
        return marks[0] + marks[1].join(parts if isinstance(value, tuple) else sorted(parts)) + marks[2]
    if hasattr(value, "simplify"):
        return f"<{value}>"
    if type(value).__name__ == "Variable":
        return "?" + str(value).lstrip("?")
    if value is None or isinstance(value, (str, int)):
        return repr(value)
    raise GrammarError(f"a value of the type {type(value).__name__} is not supported: {value!r}")
